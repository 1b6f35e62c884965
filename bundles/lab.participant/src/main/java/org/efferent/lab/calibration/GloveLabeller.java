package org.efferent.lab.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;

/**
 * Turns a glove's readings into truth.
 *
 * @param open each finger's reading when straight
 * @param closed each finger's reading in a fist, which may be the lower of the two
 */
record GloveLabeller(CalibrationPlan calibration, double[] open, double[] closed) {
  private static final int FINGERS = CommandLayout.FINGERS.size();

  /** A finger's range must be this many times the jitter of its readings. */
  private static final double LEAST_RANGE = 4;

  /** With the range that the protocol sets, if it sets one. */
  static Optional<GloveLabeller> set(CalibrationPlan calibration) {
    Protocol.GloveChoice glove = calibration.protocol().glove();
    if (calibration.glove().isEmpty() || (glove.open().isEmpty() && glove.closed().isEmpty())) {
      return Optional.empty();
    }
    GloveLabeller gloveLabeller =
        new GloveLabeller(calibration, byFinger(glove.open()), byFinger(glove.closed()));
    for (int f = 0; f < FINGERS; f++) {
      if (!(Math.abs(gloveLabeller.closed[f] - gloveLabeller.open[f]) > 0)) {
        throw new RefusedException(
            "the glove's %s has no range; give two different readings, or none to have it learnt",
            CommandLayout.FINGERS.get(f));
      }
    }
    return Optional.of(gloveLabeller);
  }

  private static double[] byFinger(Map<String, Double> values) {
    return CommandLayout.FINGERS.stream()
        .mapToDouble(finger -> values.getOrDefault(finger, Double.NaN))
        .toArray();
  }

  /** With the range between an open hand and a fist, or a refusal if a finger shows none. */
  static GloveLabeller learnt(CalibrationPlan calibration, CueStep opened, CueStep fist) {
    GloveLabeller gloveLabeller =
        new GloveLabeller(calibration, new double[FINGERS], new double[FINGERS]);
    for (int f = 0; f < FINGERS; f++) {
      double[] straight = settled(opened, f);
      gloveLabeller.open[f] = Arrays.stream(straight).average().orElse(Double.NaN);
      gloveLabeller.closed[f] = Arrays.stream(settled(fist, f)).average().orElse(Double.NaN);
      double mean = gloveLabeller.open[f];
      double jitter = Arrays.stream(straight).map(v -> Math.abs(v - mean)).average().orElse(0);
      if (!(Math.abs(gloveLabeller.closed[f] - mean) > LEAST_RANGE * jitter)) {
        throw new RefusedException(
            "the glove's %s did not move from open hand to fist; check the glove, and resume",
            CommandLayout.FINGERS.get(f));
      }
    }
    return gloveLabeller;
  }

  private static double[] settled(CueStep step, int finger) {
    return step.readings().stream()
        .filter(reading -> reading.index() >= step.settled())
        .mapToDouble(reading -> reading.fingers()[finger])
        .toArray();
  }

  /** Each reading holds until the next. A trajectory is measured, so it needs no reaction time. */
  List<RepetitionAttempt.Span> spans(CueStep step) {
    List<CueStep.Reading> readings = step.readings();
    long first = calibration.kind() == Kind.TRAJECTORY ? step.start() : step.settled();
    List<RepetitionAttempt.Span> spans = new ArrayList<>();
    for (int r = 0; r < readings.size(); r++) {
      long start = Math.max(first, readings.get(r).index());
      long end = r + 1 < readings.size() ? readings.get(r + 1).index() : step.end();
      float[] flexion = flexion(readings.get(r).fingers());
      if (start >= end || Float.isNaN(flexion[0])) {
        continue;
      }
      if (calibration.kind() != Kind.CLASSES) {
        spans.add(new RepetitionAttempt.Span(start, end, "", flexion));
      } else if (shows(step.cue().label(), flexion)) {
        spans.add(new RepetitionAttempt.Span(start, end, step.cue().label(), new float[0]));
      }
    }
    return spans;
  }

  private float[] flexion(float[] readings) {
    float[] flexion = new float[FINGERS];
    for (int f = 0; f < FINGERS; f++) {
      double share = Math.max(0, Math.min(1, (readings[f] - open[f]) / (closed[f] - open[f])));
      flexion[f] = (float) (calibration.kind() == Kind.ACTIVATIONS ? Math.rint(share) : share);
    }
    return flexion;
  }

  /** Whether no other gesture's pose, nor rest's, is nearer than the cued one's. */
  private boolean shows(String gesture, float[] flexion) {
    double cued = distance(calibration.poses().getOrDefault(gesture, Map.of()), flexion);
    return cued <= distance(Map.of(), flexion)
        && calibration.poses().values().stream().allMatch(pose -> cued <= distance(pose, flexion));
  }

  private static double distance(Map<String, Double> pose, float[] flexion) {
    return IntStream.range(0, FINGERS)
        .mapToDouble(
            f -> Math.rint(pose.getOrDefault(CommandLayout.FINGERS.get(f), 0.0)) - flexion[f])
        .map(difference -> difference * difference)
        .sum();
  }
}
