package org.efferent.lab;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/** The service that cross-validates profiles on recordings. */
@ProviderType
public interface Evaluator {

  /** Trains and tests every profile on the same folds, or refuses with a reason. */
  Evaluation evaluate(Study study, Progress progress);

  /**
   * Refuses studies of the same profiles if a profile or the method is wrong. It reads no sample.
   */
  void check(List<Study> studies);

  /** Trains each profile on a calibration, and scores whole sittings against time. */
  SittingScores scoreSittings(
      Map<String, Profile> profiles,
      List<Recording> calibration,
      List<Recording> sittings,
      double spanSeconds,
      Progress progress);

  /** Loads a study's recordings once, to evaluate its profiles one at a time, by name. */
  Function<String, Evaluation> load(Study study, Progress progress);
}
