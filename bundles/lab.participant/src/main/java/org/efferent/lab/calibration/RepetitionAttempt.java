package org.efferent.lab.calibration;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.engine.Cue;

/**
 * One go at a repetition. Times are the source's sample indexes.
 *
 * @param spans its truth, in order
 * @param fault why it should not train; empty if it should
 */
record RepetitionAttempt(
    CalibrationPlan.Slot slot, long start, long end, List<Span> spans, String fault) {

  /** The truth of the samples from {@code start} up to {@code end}: a label, or else targets. */
  record Span(long start, long end, String label, float[] targets) {}

  /** Judges a rest and the hold after it, and works out their truth. */
  static RepetitionAttempt of(
      CalibrationPlan.Slot slot,
      CueStep rest,
      CueStep hold,
      Optional<GloveLabeller> gloveLabeller) {
    List<Span> resting = gloveLabeller.map(m -> m.spans(rest)).orElseGet(() -> asCued(rest));
    List<Span> holding = gloveLabeller.map(m -> m.spans(hold)).orElseGet(() -> asCued(hold));
    long labelled = holding.stream().mapToLong(span -> span.end - span.start).sum();
    String fault =
        Stream.of(
                rest.fault(),
                hold.fault(),
                hold.isLivelierThan(rest) ? "" : "no more activity than at rest",
                2 * labelled >= hold.end() - hold.settled() ? "" : "the glove showed another pose")
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    List<Span> spans = Stream.concat(resting.stream(), holding.stream()).toList();
    return new RepetitionAttempt(slot, rest.start(), hold.end(), spans, fault);
  }

  /** Likewise for a hold whose effort rose. */
  static RepetitionAttempt ofRamp(
      CalibrationPlan.Slot slot, CueStep rest, CueStep hold, CalibrationPlan calibration) {
    String fault = of(slot, rest, hold, Optional.empty()).fault();
    double lagMs = Math.min(EffortRamp.LAG_MS, calibration.protocol().timing().reactionMs());
    List<Span> rising =
        new EffortRamp(hold.start(), hold.end())
            .spans(
                hold.settled(),
                calibration.options().signal().framesIn(lagMs),
                targetsOf(calibration.cue(slot, 1)));
    List<Span> spans = Stream.concat(asCued(rest).stream(), rising.stream()).toList();
    return new RepetitionAttempt(slot, rest.start(), hold.end(), spans, fault);
  }

  /**
   * Likewise for a brief gesture. Everyday movement is labelled rest, which teaches the decoder to
   * ignore it. The gesture's label starts with its cue, since all of the movement must have it.
   */
  static RepetitionAttempt ofBrief(
      CalibrationPlan.Slot slot, CueStep everyday, CueStep still, CueStep gesture) {
    String fault =
        everyday.fault().isEmpty()
            ? of(slot, still, gesture, Optional.empty()).fault()
            : everyday.fault();
    List<Span> spans =
        List.of(
            new Span(everyday.settled(), still.end(), CalibrationOptions.REST, new float[0]),
            new Span(gesture.start(), gesture.end(), slot.gesture(), new float[0]));
    return new RepetitionAttempt(slot, everyday.start(), gesture.end(), spans, fault);
  }

  private static float[] targetsOf(Cue cue) {
    List<Double> asked = List.copyOf(cue.targets().values());
    float[] targets = new float[asked.size()];
    for (int t = 0; t < targets.length; t++) {
      targets[t] = asked.get(t).floatValue();
    }
    return targets;
  }

  private static List<Span> asCued(CueStep step) {
    float[] targets = targetsOf(step.cue());
    String label = targets.length == 0 ? step.cue().label() : "";
    return List.of(new Span(step.settled(), step.end(), label, targets));
  }
}
