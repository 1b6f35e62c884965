package org.efferent.api.device;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.recording.Recording;

/**
 * A stage that gives samples. The engine reads it on a thread of its own, and after a failure
 * closes it, shows the failure's message and opens it again.
 *
 * @param <S> its settings
 */
public interface Source<S extends Annotation> extends Stage<S> {

  /** Describes its samples, or refuses the settings. It opens no device. */
  Signal describe(S settings);

  /** How its electrodes lie, if the device fixes that. The pipeline's own setting overrides it. */
  default ElectrodeLayout layout(S settings) {
    return ElectrodeLayout.UNSTATED;
  }

  /**
   * Whether it plays back a recording. What stages learn from one is not kept for the next run, and
   * they start from the model as stored.
   */
  default boolean replays() {
    return false;
  }

  /**
   * Opens the device and starts it.
   *
   * @throws IOException with a message that names the cause and the fix
   */
  Acquisition open(S settings, Clock clock) throws IOException;

  /**
   * For a simulated source, labelled recordings of the same wearer to train on, which share no
   * samples with what {@link #open} gives.
   */
  default List<Recording> rehearsals(S settings) {
    return List.of();
  }

  /**
   * The streams of its kind that announce themselves, or a refusal if it cannot look. It may take a
   * second, and starts no device.
   */
  default List<FoundStream> discover() {
    return List.of();
  }
}
