package org.efferent.dsp.feature;

import java.util.Arrays;

/** Fits x[i] + a1 x[i-1] + ... = noise by the Yule-Walker equations, without allocating. */
public final class Autoregression {

  /** How many coefficients there are. */
  public static final int ORDER = 4;

  private final double[] correlations = new double[ORDER + 1];
  private final double[] previous = new double[ORDER];

  /** Sets the first {@link #ORDER} coefficients, by Levinson's recursion; silence gives zeros. */
  public void fit(double[] x, int length, double[] coefficients) {
    for (int lag = 0; lag <= ORDER; lag++) {
      double sum = 0;
      for (int i = lag; i < length; i++) {
        sum += x[i] * x[i - lag];
      }
      correlations[lag] = sum;
    }
    Arrays.fill(coefficients, 0, ORDER, 0);
    double error = correlations[0];
    for (int m = 0; m < ORDER && error > 0; m++) {
      double residual = correlations[m + 1];
      for (int j = 0; j < m; j++) {
        previous[j] = coefficients[j];
        residual += previous[j] * correlations[m - j];
      }
      double reflection = -residual / error;
      for (int j = 0; j < m; j++) {
        coefficients[j] += reflection * previous[m - 1 - j];
      }
      coefficients[m] = reflection;
      error *= 1 - reflection * reflection;
    }
  }
}
