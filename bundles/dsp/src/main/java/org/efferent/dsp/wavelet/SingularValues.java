package org.efferent.dsp.wavelet;

import java.util.Arrays;

/** The singular values of a matrix of few rows, by rotating them until they are orthogonal. */
final class SingularValues {
  private static final int MAX_SWEEPS = 30;
  private static final double TOLERANCE = 1e-9;

  private SingularValues() {}

  /** Sets a value for each row, the largest first, and spoils the rows. */
  static void of(double[][] rows, double[] values) {
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < rows.length; p++) {
        for (int q = p + 1; q < rows.length; q++) {
          rotated |= orthogonalise(rows[p], rows[q]);
        }
      }
    }
    for (int r = 0; r < rows.length; r++) {
      values[r] = -Math.sqrt(dot(rows[r], rows[r]));
    }
    Arrays.sort(values, 0, rows.length);
    for (int r = 0; r < rows.length; r++) {
      values[r] = -values[r];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static boolean orthogonalise(double[] a, double[] b) {
    double first = dot(a, a);
    double second = dot(b, b);
    double shared = dot(a, b);
    if (Math.abs(shared) <= TOLERANCE * Math.sqrt(first * second)) {
      return false;
    }
    double angle = Math.atan(2 * shared / (first - second)) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < a.length; i++) {
      double old = a[i];
      a[i] = cos * old + sin * b[i];
      b[i] = cos * b[i] - sin * old;
    }
    return true;
  }
}
