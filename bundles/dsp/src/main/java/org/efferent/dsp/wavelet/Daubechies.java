package org.efferent.dsp.wavelet;

import java.util.Arrays;

/** The 8-tap Daubechies transform with mirrored edges, as PyWavelets' {@code wavedec} has it. */
final class Daubechies {
  private static final double[] LOW_PASS = {
    -0.010597401785069032, 0.0328830116668852, 0.030841381835560764, -0.18703481171909309,
    -0.027983769416859854, 0.6308807679298589, 0.7148465705529157, 0.2303778133088965
  };
  private static final int TAPS = LOW_PASS.length;

  private final double[][] matrix;
  private final int[] lengths;
  private final double[] extended;

  /** For segments of up to {@code capacity} samples. */
  Daubechies(int capacity, int levels) {
    // A segment shorter than the filter grows from level to level.
    int longest = Math.max(capacity, TAPS);
    matrix = new double[levels + 1][halved(longest)];
    lengths = new int[levels + 1];
    extended = new double[longest + 2 * TAPS];
  }

  /**
   * The approximation, then the details from coarse to fine, padded with zeros. The caller may
   * change the rows, which the next call overwrites.
   */
  double[][] transform(double[] samples, int count) {
    double[] source = samples;
    int length = count;
    for (int row = matrix.length - 1; row > 0; row--) {
      mirror(source, length);
      length = halved(length);
      split(length, matrix[0], matrix[row]);
      lengths[row] = length;
      source = matrix[0];
    }
    lengths[0] = length;
    for (int row = 0; row < matrix.length; row++) {
      Arrays.fill(matrix[row], lengths[row], matrix[row].length, 0);
    }
    return matrix;
  }

  /** How many coefficients a row of the last transform has before its padding. */
  int length(int row) {
    return lengths[row];
  }

  private void mirror(double[] source, int length) {
    System.arraycopy(source, 0, extended, TAPS, length);
    for (int i = 0; i < TAPS; i++) {
      extended[TAPS - 1 - i] = source[reflected(i, length)];
      extended[TAPS + length + i] = source[reflected(length + i, length)];
    }
  }

  private void split(int count, double[] approximation, double[] detail) {
    for (int i = 0; i < count; i++) {
      double low = 0;
      double high = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        double value = extended[TAPS + 2 * i + 1 - tap];
        low += LOW_PASS[tap] * value;
        high += (tap % 2 == 0 ? -1 : 1) * LOW_PASS[TAPS - 1 - tap] * value;
      }
      approximation[i] = low;
      detail[i] = high;
    }
  }

  private static int reflected(int index, int length) {
    int place = index % (2 * length);
    return place < length ? place : 2 * length - 1 - place;
  }

  private static int halved(int length) {
    return (length + TAPS - 1) / 2;
  }
}
