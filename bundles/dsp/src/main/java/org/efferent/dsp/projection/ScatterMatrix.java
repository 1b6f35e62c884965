package org.efferent.dsp.projection;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The running mean and scatter matrix of one channel's features, by Welford's method. */
final class ScatterMatrix {
  /** An axis with less than this share of the first one's variance is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[] mean;
  private final double[] offset;
  private final double[][] sums;
  private long count;

  ScatterMatrix(int features) {
    mean = new double[features];
    offset = new double[features];
    sums = new double[features][features];
  }

  /** Counts every {@code stride}th value from {@code first} on. */
  void add(float[] frame, int first, int stride) {
    count++;
    for (int f = 0; f < mean.length; f++) {
      offset[f] = frame[first + f * stride] - mean[f];
      mean[f] += offset[f] / (double) count;
    }
    double weight = 1 - 1.0 / (double) count;
    for (int f = 0; f < mean.length; f++) {
      for (int g = 0; g < mean.length; g++) {
        sums[f][g] += weight * offset[f] * offset[g];
      }
    }
  }

  long count() {
    return count;
  }

  float[] mean() {
    return scaled(mean, 1);
  }

  /** The unit axes by falling variance, and then zeros once the data has no more. */
  float[][] axes(int wanted) {
    SingularValueDecomposition solved =
        new SingularValueDecomposition(new Array2DRowRealMatrix(sums, false));
    double[] variances = solved.getSingularValues();
    float[][] axes = new float[wanted][mean.length];
    for (int k = 0;
        k < Math.min(wanted, mean.length) && variances[k] > NEGLIGIBLE * variances[0];
        k++) {
      double[] axis = solved.getV().getColumn(k);
      // An axis has no sign of its own, so its largest element is made positive.
      double largest = Arrays.stream(axis).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
      axes[k] = scaled(axis, Math.signum(largest));
    }
    return axes;
  }

  private static float[] scaled(double[] values, double factor) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) (factor * values[i]);
    }
    return narrow;
  }
}
