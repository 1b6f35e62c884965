package org.efferent.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service for work that opens no device. A profile's model is its pipeline entry's {@code
 * model} setting. Whatever cannot be done is a {@code RefusedException}.
 */
@ProviderType
public interface Lab {

  /** What each stage would give, with the profile's model if it names one. */
  List<StageStatus> check(Profile profile);

  /**
   * Fits the pipeline's trainable stages and the profile's spare decoders, and writes the model.
   *
   * @param from a model to fine-tune
   * @return a line that says what was learnt from what
   */
  String train(
      Profile profile,
      List<Recording> recordings,
      Optional<Path> from,
      Path model,
      Progress progress);

  /**
   * Writes the decoder's outputs for each recording, from fresh state, to the file at the same
   * place in {@code outputs}.
   */
  void decode(Profile profile, List<Recording> recordings, List<Path> outputs, Progress progress);

  /** Likewise writes what reaches the decoder, with the truth, as {@code .npz} files. */
  void exportFeatures(
      Profile profile, List<Recording> recordings, List<Path> outputs, Progress progress);

  /** A lab that takes each recording as one gesture, in place of the profile's own segmentation. */
  Lab whole();
}
