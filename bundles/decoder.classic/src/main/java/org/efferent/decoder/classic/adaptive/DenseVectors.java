package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;
import org.efferent.api.training.Tensor;

/** Arithmetic on arrays. Those methods that return no array allocate nothing. */
final class DenseVectors {
  private DenseVectors() {}

  static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  static void addScaled(double[] sum, double scale, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += scale * values[i];
    }
  }

  static void multiply(double[][] rows, double[] vector, double[] out) {
    for (int k = 0; k < rows.length; k++) {
      out[k] = dot(rows[k], vector);
    }
  }

  static double[] product(double[][] rows, double[] vector) {
    double[] out = new double[rows.length];
    multiply(rows, vector, out);
    return out;
  }

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** Turns logarithms into shares that sum to one, and gives the logarithm of their old sum. */
  static double softmax(double[] values) {
    double top = values[largest(values)];
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.exp(values[i] - top);
      sum += values[i];
    }
    for (int i = 0; i < values.length; i++) {
      values[i] /= sum;
    }
    return top + Math.log(sum);
  }

  static double[] widened(float[] values) {
    double[] wide = new double[values.length];
    Arrays.setAll(wide, i -> values[i]);
    return wide;
  }

  static double[][] rows(Tensor matrix) {
    return Arrays.stream(matrix.rows()).map(DenseVectors::widened).toArray(double[][]::new);
  }
}
