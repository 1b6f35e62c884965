package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.SittingScores;
import org.efferent.lab.SittingScores.SittingCurve;
import org.efferent.lab.scoring.HeldOutScorer;
import org.efferent.support.Messages;

/** Trains each profile once, and plays every sitting to it from start to end. */
final class SittingRunner {
  private static final double SHORTEST_SPAN_SECONDS = 1;
  private static final double LONGEST_SPAN_SECONDS = 86_400;

  private SittingRunner() {}

  static SittingScores run(
      Map<String, Plan> plans,
      List<Recording> calibration,
      List<Recording> sittings,
      double spanSeconds,
      Progress progress) {
    if (!(spanSeconds >= SHORTEST_SPAN_SECONDS && spanSeconds <= LONGEST_SPAN_SECONDS)) {
      throw new RefusedException(
          "--span is %s; give from %s to %s seconds",
          Messages.number(spanSeconds),
          Messages.number(SHORTEST_SPAN_SECONDS),
          Messages.number(LONGEST_SPAN_SECONDS));
    }
    List<RecordingExcerpt> all =
        Stream.concat(calibration.stream(), sittings.stream())
            .map(recording -> RecordingExcerpt.of(recording.name(), recording))
            .toList();
    Folds.requireDistinct(all);
    List<Recording> loaded = List.copyOf(all);
    List<Recording> training = loaded.subList(0, calibration.size());
    List<SittingCurve> curves = new ArrayList<>();
    String measure = "";
    for (Map.Entry<String, Plan> profile : plans.entrySet()) {
      try {
        HeldOutScorer scorer = new HeldOutScorer(profile.getValue(), loaded, progress);
        Model model = scorer.train(training, Model.NONE);
        for (Recording sitting : loaded.subList(training.size(), loaded.size())) {
          curves.add(scorer.againstTime(profile.getKey(), model, sitting, spanSeconds));
        }
        measure = scorer.measure();
      } catch (RefusedException refused) {
        throw refused.in(profile.getKey());
      }
    }
    List<String> names = training.stream().map(Recording::name).toList();
    return new SittingScores(
        SittingScores.VERSION, SittingScores.KIND, names, measure, spanSeconds, curves);
  }
}
