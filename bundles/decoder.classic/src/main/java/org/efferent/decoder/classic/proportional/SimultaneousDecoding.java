package org.efferent.decoder.classic.proportional;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.classic.StandardisedDecoding;

/** Weighs each class by its Mahalanobis distance, and smooths the mean of their targets. */
final class SimultaneousDecoding extends StandardisedDecoding {
  /** The lower triangle of the covariance's Cholesky factor, row by row. */
  static final String FACTOR = "factor";

  static final String CENTRES = "centres";
  static final String EFFORTS = "efforts";
  static final String LOG_PRIORS = "log.priors";
  static final String REST = "rest";
  static final String MADE_UP = "made.up";

  private final float[] factor;
  private final float[][] centres;
  private final float[][] efforts;
  private final float[] logPriors;
  private final double sharpness;
  private final double follow;
  private final String madeUp;
  private final double[] recent;
  private final double[] white;
  private final double[] odds;
  private final double[] smoothed;

  SimultaneousDecoding(Simultaneous.Config settings, Signal input, Parameters fitted) {
    super(input, fitted);
    int width = input.width();
    int axes = fitted.truth().width();
    logPriors = fitted.tensor(LOG_PRIORS, Parameters.ANY).values();
    factor = fitted.tensor(FACTOR, width * (width + 1) / 2).values();
    centres = fitted.tensor(CENTRES, logPriors.length, width).rows();
    efforts = fitted.tensor(EFFORTS, logPriors.length, axes).rows();
    madeUp = fitted.text(MADE_UP);
    sharpness = settings.sharpness();
    follow = 1 - Math.exp(-1000 / (input.rateHz() * settings.smoothing_ms()));
    recent = new double[width];
    Arrays.fill(recent, Double.NaN);
    white = new double[width];
    odds = new double[logPriors.length];
    float[] rest = fitted.tensor(REST, axes).values();
    smoothed = new double[axes];
    Arrays.setAll(smoothed, axis -> rest[axis]);
  }

  /** Solves with the factor, after which distances are Euclidean. */
  static void whiten(float[] factor, double[] features, double[] into) {
    int at = 0;
    for (int i = 0; i < into.length; i++) {
      double remainder = features[i];
      for (int j = 0; j < i; j++) {
        remainder -= factor[at++] * into[j];
      }
      into[i] = remainder / factor[at++];
    }
  }

  @Override
  protected void score(double[] features, double[] into) {
    for (int i = 0; i < recent.length; i++) {
      recent[i] =
          Double.isNaN(recent[i]) ? features[i] : recent[i] + follow * (features[i] - recent[i]);
    }
    whiten(factor, recent, white);
    for (int k = 0; k < odds.length; k++) {
      // A power of the distance has heavy tails: a window far from every class is unsure of all.
      odds[k] = logPriors[k] - sharpness * Math.log(squaredDistance(centres[k]) + 1e-9);
    }
    exponentiate(odds);
    for (int axis = 0; axis < into.length; axis++) {
      double sum = 0;
      double total = 0;
      for (int k = 0; k < odds.length; k++) {
        sum += odds[k] * efforts[k][axis];
        total += odds[k];
      }
      into[axis] = smoothed[axis] + follow * (sum / total - smoothed[axis]);
      if (Double.isFinite(into[axis])) {
        smoothed[axis] = into[axis];
      }
    }
  }

  private double squaredDistance(float[] centre) {
    double sum = 0;
    for (int i = 0; i < white.length; i++) {
      double gap = white[i] - centre[i];
      sum += gap * gap;
    }
    return sum;
  }

  @Override
  public String note() {
    return madeUp;
  }
}
