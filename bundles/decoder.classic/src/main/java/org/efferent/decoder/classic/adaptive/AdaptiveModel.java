package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;

/**
 * A calibration, and what it expects of a later sitting. Nothing changes it once it is made.
 *
 * <p>A <i>point</i> is a frame in the model's directions, where noise within a class is about one.
 */
final class AdaptiveModel {

  // The variance of a class's own offset: a floor, and a part that grows with the classes' spread.
  private static final double DRIFT_FLOOR = 0.05;
  private static final double DRIFT_GROWTH = 0.4;
  private static final double DRIFT_SEEN = 1;

  // The variance of the common offset, as a share of that, and of the logarithm of the gain.
  private static final double COMMON_SHARE = 0.4;
  private static final double GAIN_VARIANCE = 0.1;

  // Rest drifts less than a contraction, and electrodes that were left on drift less still.
  private static final double REST_SHARE = 0.4;
  private static final double UNTOUCHED_SHARE = 0.15;

  /** The share of a class's variance that is its own, not that of all classes. */
  private static final double OWN_VARIANCE = 0.5;

  // The noise of half a second's mean, as a share of one frame's: in all, and of the fast part.
  private static final double STRETCH_NOISE = 0.45;
  private static final double FAST_NOISE = 0.3;

  /** The share of a change of effort that is a plain gain; the rest is a step away from rest. */
  private static final double EFFORT_GAIN = 0;

  private static final double REST_EFFORT = 1;
  private static final double PRIOR_POWER = 1;

  final FeatureElectrodes electrodes;
  final RingPlacements placements;
  final TargetStates states;
  final int classes;
  final int directions;
  final int rest;

  /** Class, feature: the calibrated means. */
  final double[][] means;

  /** Direction, feature: what takes a frame to a point, and what takes a step back again. */
  final double[][] basis;

  final double[][] patterns;

  /** The inverse of the features' covariance within a class. */
  final double[][] precision;

  /** Placement, class, direction: where a class is expected, and where more effort takes it. */
  final double[][][] expected;

  final double[][][] effort;

  /** Class, direction: the variance of a frame, and of a steady stretch's mean. */
  final double[][] frameNoise;

  final double[][] stretchNoise;

  /** Weighs the directions that tell classes apart, so that they sum to one. */
  final double[] metric;

  final double[] logFrequency;

  /** For each class, the sum of the logarithms of its {@link #stretchNoise}. */
  final double[] logStretchNoise;

  /** Class, direction: the mean in a labelled top-up, of so many frames; often of none. */
  final double[][] labelled;

  final float[] labelledFrames;

  private final double[] drift;
  private final double[] common;
  private final double untouchedShare;

  AdaptiveModel(Signal input, Parameters fitted) {
    int width = input.width();
    electrodes = new FeatureElectrodes(input);
    placements = new RingPlacements(electrodes, fitted.text("layout").equals("ring"));
    float[][] targets = fitted.tensor("targets", Parameters.ANY, fitted.truth().width()).rows();
    states = new TargetStates(fitted.truth(), targets);
    classes = targets.length;
    basis = DenseVectors.rows(fitted.tensor("basis", Parameters.ANY, width));
    directions = basis.length;
    patterns = DenseVectors.rows(fitted.tensor("patterns", directions, width));
    precision = DenseVectors.rows(fitted.tensor("precision", width, width));
    means = DenseVectors.rows(fitted.tensor("means", classes, width));
    labelled = DenseVectors.rows(fitted.tensor("labelled", classes, directions));
    labelledFrames = fitted.tensor("labelled.frames", classes).values();
    float[] counts = fitted.tensor("counts", classes).values();
    logFrequency = new double[classes];
    Arrays.setAll(logFrequency, c -> PRIOR_POWER * Math.log(counts[c]));

    double[] gains = IntStream.range(0, width).mapToDouble(electrodes::gain).toArray();
    double[] gain = DenseVectors.product(basis, gains);
    rest = restOf(gains);
    expected = new double[placements.count()][classes][directions];
    effort = new double[placements.count()][classes][directions];
    place(gains, gain);

    float[] spread = fitted.tensor("spread", directions).values();
    float[] seen = fitted.tensor("drift", directions).values();
    drift = new double[directions];
    common = new double[directions];
    metric = new double[directions];
    double seenShare = 0;
    for (int k = 0; k < directions; k++) {
      double usual = DRIFT_FLOOR + DRIFT_GROWTH * Math.sqrt(spread[k]);
      drift[k] = Math.max(usual, DRIFT_SEEN * seen[k]);
      common[k] = COMMON_SHARE * drift[k] + GAIN_VARIANCE * gain[k] * gain[k];
      metric[k] = spread[k] / (1 + spread[k]) + Double.MIN_NORMAL;
      seenShare += seen[k] / drift[k] / directions;
    }
    untouchedShare = Math.max(UNTOUCHED_SHARE, Math.min(1, seenShare));
    double total = Arrays.stream(metric).sum();
    Arrays.setAll(metric, k -> metric[k] / total);

    frameNoise = DenseVectors.rows(fitted.tensor("variances", classes, directions));
    stretchNoise = new double[classes][directions];
    logStretchNoise = new double[classes];
    setNoise(fitted.tensor("slow", directions).values());
  }

  /** The class of that name, or else the quietest. */
  private int restOf(double[] gains) {
    double[] quietness = new double[classes];
    for (int c = 0; c < classes; c++) {
      if (states.name(c).equalsIgnoreCase("rest")) {
        return c;
      }
      quietness[c] = -DenseVectors.dot(gains, means[c]);
    }
    return DenseVectors.largest(quietness);
  }

  private void place(double[] gains, double[] gain) {
    double[] turned = new double[gains.length];
    double norm = Math.max(1, DenseVectors.dot(gains, gains));
    for (int h = 0; h < expected.length; h++) {
      for (int c = 0; c < classes; c++) {
        placements.apply(h, means[c], turned);
        DenseVectors.multiply(basis, turned, expected[h][c]);
      }
      for (int c = 0; c < classes; c++) {
        double rise =
            (DenseVectors.dot(gains, means[c]) - DenseVectors.dot(gains, means[rest])) / norm;
        DenseVectors.addScaled(effort[h][c], 1 - EFFORT_GAIN, expected[h][c]);
        DenseVectors.addScaled(effort[h][c], EFFORT_GAIN - 1, expected[h][rest]);
        DenseVectors.addScaled(effort[h][c], c == rest ? REST_EFFORT : EFFORT_GAIN * rise, gain);
      }
    }
  }

  private void setNoise(float[] slow) {
    for (int c = 0; c < classes; c++) {
      for (int k = 0; k < directions; k++) {
        frameNoise[c][k] = 1 - OWN_VARIANCE + OWN_VARIANCE * frameNoise[c][k];
        double kept = FAST_NOISE + (1 - FAST_NOISE) * Math.max(0, Math.min(1, slow[k]));
        stretchNoise[c][k] = STRETCH_NOISE * kept * frameNoise[c][k];
        logStretchNoise[c] += Math.log(stretchNoise[c][k]);
      }
    }
  }

  /** How much of the usual drift a placement allows. */
  double driftShare(int placement) {
    return placement == RingPlacements.UNTOUCHED ? untouchedShare : 1;
  }

  /** The prior variance of a class's own offset in one direction. */
  double drift(int placement, int state, int direction) {
    return driftShare(placement) * (state == rest ? REST_SHARE : 1) * drift[direction];
  }

  /** The prior variance of the offset that all classes share. */
  double common(int placement, int direction) {
    return driftShare(placement) * common[direction];
  }
}
