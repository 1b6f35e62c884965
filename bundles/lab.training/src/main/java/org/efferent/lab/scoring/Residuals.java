package org.efferent.lab.scoring;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How closely a trajectory was followed.
 *
 * @param mse the mean squared error
 * @param vaf the variance accounted for; NaN if the truth is constant
 */
public record Residuals(double mse, double vaf) {

  /** Compares two series of one length. */
  public static Residuals of(double[] truth, double[] decoded) {
    double[] errors = new double[truth.length];
    Arrays.setAll(errors, i -> truth[i] - decoded[i]);
    double spread = variance(truth);
    return new Residuals(
        mean(Arrays.stream(errors).map(error -> error * error)),
        spread > 0 ? 1 - variance(errors) / spread : Double.NaN);
  }

  /** The mean squared distance from the mean. */
  public static double variance(double[] values) {
    double mean = mean(Arrays.stream(values));
    return mean(Arrays.stream(values).map(value -> (value - mean) * (value - mean)));
  }

  private static double mean(DoubleStream values) {
    return values.average().orElse(Double.NaN);
  }
}
