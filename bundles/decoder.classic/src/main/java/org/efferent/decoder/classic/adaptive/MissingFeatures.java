package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;

/**
 * Decodes without the features of failed electrodes. For each class it fills them in with what that
 * class expects given the others, which for a Gaussian is the same as leaving them out.
 */
final class MissingFeatures {
  private final AdaptiveModel model;
  private final int[] missing;
  private final double[] centre;
  private final double[] centrePoint;
  private final double[] centred;

  /** The Cholesky factor of the missing features' precision. */
  private final double[][] factor;

  private final double[] pull;
  private final double[] steps;
  private int count;

  MissingFeatures(AdaptiveModel model) {
    this.model = model;
    int width = model.precision.length;
    missing = new int[width];
    centre = new double[width];
    int[][] turns = model.placements.wholeTurns();
    for (double[] mean : model.means) {
      for (int[] turn : turns) {
        Arrays.setAll(centre, i -> centre[i] + mean[turn[i]] / turns.length / model.classes);
      }
    }
    centrePoint = DenseVectors.product(model.basis, centre);
    centred = new double[width];
    factor = new double[width][];
    Arrays.setAll(factor, i -> new double[i + 1]);
    pull = new double[width];
    steps = new double[width];
  }

  boolean isEmpty() {
    return count == 0;
  }

  void leaveOut(boolean[] failed) {
    count = 0;
    for (int feature = 0; feature < missing.length; feature++) {
      if (model.electrodes.touches(feature, failed)) {
        missing[count++] = feature;
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = model.precision[missing[i]][missing[j]];
        for (int k = 0; k < j; k++) {
          sum -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(Math.max(Float.MIN_NORMAL, sum)) : sum / factor[j][j];
      }
    }
  }

  /** Starts on a frame, and puts ordinary values in place of its missing ones. */
  void begin(double[] frame) {
    for (int i = 0; i < count; i++) {
      frame[missing[i]] = centre[missing[i]];
    }
    DenseVectors.copy(frame, centred);
    DenseVectors.addScaled(centred, -1, centre);
    for (int i = 0; i < count; i++) {
      pull[i] = DenseVectors.dot(model.precision[missing[i]], centred);
    }
  }

  /**
   * Gives the frame's point once it is filled in for a class with this mean.
   *
   * @return how far the filled frame lies outside the model's directions, squared, but for a
   *     constant
   */
  double fill(double[] point, double[] mean, double[] filled) {
    double outside = -solve(mean);
    for (int k = 0; k < filled.length; k++) {
      double value = point[k];
      for (int i = 0; i < count; i++) {
        value -= model.basis[k][missing[i]] * steps[i];
      }
      filled[k] = value;
      outside +=
          (point[k] - mean[k]) * (point[k] - mean[k]) - (value - mean[k]) * (value - mean[k]);
    }
    return outside;
  }

  /** Fills in the frame itself. */
  void fillFrame(double[] mean, double[] frame) {
    solve(mean);
    for (int i = 0; i < count; i++) {
      frame[missing[i]] -= steps[i];
    }
  }

  /** Sets the steps that bring the frame nearest to a mean, and gives the distance saved. */
  private double solve(double[] mean) {
    double saved = 0;
    for (int i = 0; i < count; i++) {
      double sum = pull[i];
      for (int k = 0; k < mean.length; k++) {
        sum -= model.basis[k][missing[i]] * (mean[k] - centrePoint[k]);
      }
      for (int j = 0; j < i; j++) {
        sum -= factor[i][j] * steps[j];
      }
      steps[i] = sum / factor[i][i];
      saved += steps[i] * steps[i];
    }
    for (int i = count - 1; i >= 0; i--) {
      steps[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        steps[j] -= factor[i][j] * steps[i];
      }
    }
    return saved;
  }
}
