package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;

/**
 * A calibration, and what it expects of a later sitting. Nothing changes it once it is made.
 *
 * <p>A <i>point</i> is a frame in the model's directions, where noise within a class is about one.
 * A class also varies along its <i>factors</i>: effort first, and then its {@link ClassFactors}.
 */
final class AdaptiveModel {

  // The variance of a class's own offset: a floor, and a part that grows with the classes' spread;
  // or, if that is more, a share of what was seen between the sittings of the training.
  private static final double DRIFT_FLOOR = 0.1;
  private static final double DRIFT_GROWTH = 0.4;
  private static final double DRIFT_SEEN = 0.25;

  // The variance of the common offset: a share of that, and the variances of the logarithm of the
  // gain that all electrodes share and of each one's own.
  private static final double COMMON_SHARE = 0.4;
  private static final double GAIN_VARIANCE = 0.1;
  private static final double ELECTRODE_GAIN_VARIANCE = 0.15;

  // Rest drifts less than a contraction, and electrodes that were left on drift less still.
  private static final double REST_SHARE = 0.4;
  private static final double UNTOUCHED_SHARE = 0.15;

  /** With fewer electrodes, a class that may drift on its own soon takes its neighbour's place. */
  private static final int LEAST_ELECTRODES_TO_DRIFT = 6;

  /** The share of a class's variance that is its own, not that of all classes. */
  private static final double OWN_VARIANCE = 0.8;

  private static final double LEAST_UNEXPLAINED = 0.2;

  // The noise of half a second's mean, as a share of one frame's: in all, and of the fast part.
  private static final double STRETCH_NOISE = 0.45;
  private static final double FAST_NOISE = 0.3;

  /** The share of a change of effort that is a plain gain; the rest is a step away from rest. */
  private static final double EFFORT_GAIN = 0.7;

  // Variances along effort, where one is the step from rest: within a sitting, and between them.
  private static final double EFFORT_VARIANCE = 0.05;
  private static final double EFFORT_DRIFT = 0.04;

  // Variances along the other factors, where that of one frame is one.
  private static final double FACTOR_STRETCH = 0.6;
  private static final double FACTOR_DRIFT = 0.15;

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

  /** Class, feature: a linear discriminant for the unturned band. It may have no rows. */
  final double[][] discriminant;

  final float[] biases;

  /** Placement, class, direction: where a class is expected. */
  final double[][][] expected;

  /** Placement, class, factor, direction. */
  final double[][][][] factors;

  /** Class, direction: the variance of a frame, and of a steady stretch's mean. */
  final double[][] frameNoise;

  final double[][] stretchNoise;

  /** The same two variances along each factor. */
  final double[] frameFactors = perFactor(EFFORT_VARIANCE, 1);

  final double[] stretchFactors = perFactor(EFFORT_VARIANCE, FACTOR_STRETCH);

  /** Weighs the directions that tell classes apart, so that they sum to one. */
  final double[] metric;

  final double[] logFrequency;

  /** Class, direction: the mean in a labelled top-up, of so many frames; often of none. */
  final double[][] labelled;

  final float[] labelledFrames;

  private final double[] drift;
  private final double[] common;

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
    discriminant = DenseVectors.rows(fitted.tensor("discriminant", Parameters.ANY, width));
    biases = fitted.tensor("biases", discriminant.length).values();
    labelled = DenseVectors.rows(fitted.tensor("labelled", classes, directions));
    labelledFrames = fitted.tensor("labelled.frames", classes).values();
    logFrequency = DenseVectors.widened(fitted.tensor("counts", classes).values());
    Arrays.setAll(logFrequency, c -> Math.log(logFrequency[c]));

    double[] levels = electrodes.gains(new double[width]);
    rest = restOf(levels);
    expected = new double[placements.count()][classes][directions];
    factors = new double[placements.count()][classes][1 + ClassFactors.COUNT][directions];
    place(levels, DenseVectors.rows(fitted.tensor("factors", classes * ClassFactors.COUNT, width)));

    float[] spread = fitted.tensor("spread", directions).values();
    float[] seen = fitted.tensor("drift", directions).values();
    drift = new double[directions];
    common = new double[directions];
    metric = new double[directions];
    for (int k = 0; k < directions; k++) {
      double usual = DRIFT_FLOOR + DRIFT_GROWTH * Math.sqrt(spread[k]);
      double own = Math.max(usual, DRIFT_SEEN * seen[k]);
      drift[k] = electrodes.names().size() < LEAST_ELECTRODES_TO_DRIFT ? 0 : own;
      common[k] = COMMON_SHARE * own + gainVariance(levels, basis[k]);
      metric[k] = spread[k] / (1 + spread[k]) + Double.MIN_NORMAL;
    }
    double total = Arrays.stream(metric).sum();
    Arrays.setAll(metric, k -> metric[k] / total);

    frameNoise = DenseVectors.rows(fitted.tensor("variances", classes, directions));
    stretchNoise = new double[classes][directions];
    setNoise(fitted.tensor("slow", directions).values());
  }

  private static double[] perFactor(double effort, double others) {
    double[] values = new double[1 + ClassFactors.COUNT];
    Arrays.setAll(values, f -> f == 0 ? effort : others);
    return values;
  }

  /** The variance in a direction that comes of changes in the electrodes' gains. */
  private double gainVariance(double[] levels, double[] direction) {
    double[] each = new double[electrodes.names().size()];
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] != 0) {
        each[electrodes.electrode(i)] += levels[i] * direction[i];
      }
    }
    double all = DenseVectors.dot(levels, direction);
    return GAIN_VARIANCE * all * all + ELECTRODE_GAIN_VARIANCE * DenseVectors.dot(each, each);
  }

  /** The class of that name, or else the quietest. */
  private int restOf(double[] levels) {
    double[] quietness = new double[classes];
    for (int c = 0; c < classes; c++) {
      if (states.name(c).equalsIgnoreCase("rest")) {
        return c;
      }
      quietness[c] = -DenseVectors.dot(levels, means[c]);
    }
    return DenseVectors.largest(quietness);
  }

  private void place(double[] levels, double[][] learnt) {
    double[] turned = new double[levels.length];
    for (int c = 0; c < classes; c++) {
      double[] effort = effort(c, levels);
      for (int h = 0; h < expected.length; h++) {
        placements.apply(h, means[c], turned);
        DenseVectors.multiply(basis, turned, expected[h][c]);
        for (int f = 0; f <= ClassFactors.COUNT; f++) {
          placements.apply(h, f == 0 ? effort : learnt[c * ClassFactors.COUNT + f - 1], turned);
          DenseVectors.multiply(basis, turned, factors[h][c][f]);
        }
      }
    }
  }

  /** How a class's features change with a rise in effort as large as its step from rest. */
  private double[] effort(int state, double[] levels) {
    double[] step = means[state].clone();
    DenseVectors.addScaled(step, -1, means[rest]);
    double rise = DenseVectors.dot(levels, step) / Math.max(1, DenseVectors.dot(levels, levels));
    double[] effort = new double[step.length];
    DenseVectors.addScaled(effort, 1 - EFFORT_GAIN, step);
    DenseVectors.addScaled(
        effort, state == rest ? 1 : EFFORT_GAIN * rise, electrodes.gains(means[state]));
    return effort;
  }

  private void setNoise(float[] slow) {
    for (int c = 0; c < classes; c++) {
      for (int k = 0; k < directions; k++) {
        double seen = frameNoise[c][k];
        double own = Math.max(LEAST_UNEXPLAINED * seen, seen - explainedByFactors(c, k));
        frameNoise[c][k] = 1 - OWN_VARIANCE + OWN_VARIANCE * own;
        double kept = FAST_NOISE + (1 - FAST_NOISE) * Math.max(0, Math.min(1, slow[k]));
        stretchNoise[c][k] = STRETCH_NOISE * kept * frameNoise[c][k];
      }
    }
  }

  /** Like the variance that it is part of, this is a mean over the placements. */
  private double explainedByFactors(int state, int direction) {
    double sum = 0;
    for (int h = RingPlacements.PUT_BACK; h < factors.length; h++) {
      for (int f = 1; f <= ClassFactors.COUNT; f++) {
        sum += factors[h][state][f][direction] * factors[h][state][f][direction];
      }
    }
    return sum / (factors.length - 1);
  }

  private static double driftShare(int placement) {
    return placement == RingPlacements.UNTOUCHED ? UNTOUCHED_SHARE : 1;
  }

  /** The prior variance of a class's own offset in one direction. */
  double drift(int placement, int state, int direction) {
    return driftShare(placement) * (state == rest ? REST_SHARE : 1) * drift[direction];
  }

  /** The prior variance of a class's step along one of its factors. */
  double factorDrift(int placement, int factor) {
    return driftShare(placement) * (factor == 0 ? EFFORT_DRIFT : FACTOR_DRIFT);
  }

  /** The prior variance of the offset that all classes share. */
  double common(int placement, int direction) {
    return driftShare(placement) * common[direction];
  }
}
