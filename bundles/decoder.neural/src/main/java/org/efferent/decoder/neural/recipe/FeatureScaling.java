package org.efferent.decoder.neural.recipe;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/**
 * Brings each feature to zero mean and unit variance, after an inverse hyperbolic sine has tamed
 * its tails. For an amplitude, which is never negative, that is nearly a logarithm.
 */
public final class FeatureScaling {
  private static final String NAME = "scaling";
  private static final int MOST_FRAMES = 20_000;
  private static final double LIMIT = 6;

  private final float[] centre;
  private final float[] knee;
  private final float[] mean;
  private final float[] deviation;

  private FeatureScaling(float[][] rows) {
    centre = rows[0];
    knee = rows[1];
    mean = rows[2];
    deviation = rows[3];
  }

  /** Fitted to the frames of the stretches, of which there must be one. */
  public static FeatureScaling fit(List<FrameSequence> stretches) {
    float[][] all =
        stretches.stream().flatMap(s -> Arrays.stream(s.frames())).toArray(float[][]::new);
    int stride = all.length / MOST_FRAMES + 1;
    FeatureScaling scaling = new FeatureScaling(new float[4][all[0].length]);
    double[] column = new double[(all.length + stride - 1) / stride];
    for (int f = 0; f < all[0].length; f++) {
      for (int i = 0; i < column.length; i++) {
        column[i] = Float.isFinite(all[i * stride][f]) ? all[i * stride][f] : 0;
      }
      Arrays.sort(column);
      scaling.fitFeature(f, column);
    }
    return scaling;
  }

  /** As a model file keeps it. */
  public static FeatureScaling load(Parameters fitted, int features) {
    return new FeatureScaling(fitted.tensor(NAME, 4, features).rows());
  }

  /** Whether all of a frame's values are finite. */
  public static boolean isFinite(float[] frame) {
    return isFinite(frame, frame.length);
  }

  /** Whether a frame's first values are finite. */
  public static boolean isFinite(float[] frame, int length) {
    for (int i = 0; i < length; i++) {
      if (!Float.isFinite(frame[i])) {
        return false;
      }
    }
    return true;
  }

  /** The parameters, and this scaling. */
  public Parameters addTo(Parameters parameters) {
    return parameters.with(NAME, Tensor.of(new float[][] {centre, knee, mean, deviation}));
  }

  /** Scales a frame, in place if the arrays are one. What is not a number becomes the mean. */
  public void apply(float[] frame, float[] scaled) {
    for (int f = 0; f < centre.length; f++) {
      double score = (compress(f, frame[f]) - mean[f]) / deviation[f];
      scaled[f] = Double.isNaN(score) ? 0 : (float) Math.max(-LIMIT, Math.min(LIMIT, score));
    }
  }

  private void fitFeature(int f, double[] sorted) {
    int n = sorted.length;
    double bend;
    if (sorted[0] >= 0) {
      int zeros = (int) Arrays.stream(sorted).filter(value -> value == 0).count();
      bend = zeros == n ? 0 : sorted[zeros + (n - zeros) / 10];
    } else {
      centre[f] = (float) sorted[n / 2];
      bend = sorted[3 * n / 4] - sorted[n / 4];
    }
    bend = bend > 0 ? bend : sorted[n - 1] - sorted[0];
    knee[f] = (float) Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, bend));
    double[] values = Arrays.stream(sorted).map(value -> compress(f, value)).toArray();
    double average = Arrays.stream(values).sum() / n;
    double variance = Arrays.stream(values).map(v -> (v - average) * (v - average)).sum() / n;
    mean[f] = (float) average;
    // A feature that never varied taught nothing, so it stays silent if it later does.
    deviation[f] = variance > 1e-12 ? (float) Math.sqrt(variance) : Float.MAX_VALUE;
  }

  private double compress(int f, double value) {
    double x = (value - centre[f]) / knee[f];
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }
}
