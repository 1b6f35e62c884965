package org.efferent.dsp.filter;

/** A second-order section: {@code (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²)}. */
record Biquad(double b0, double b1, double b2, double a1, double a2) {

  /** The bilinear transform of {@code (n2 s² + n1 s + n0) / (s² + d1 s + d0)}. */
  static Biquad secondOrder(double n2, double n1, double n0, double d1, double d0) {
    double a0 = 1 + d1 + d0;
    return new Biquad(
        (n2 + n1 + n0) / a0,
        2 * (n0 - n2) / a0,
        (n2 - n1 + n0) / a0,
        2 * (d0 - 1) / a0,
        (1 - d1 + d0) / a0);
  }

  /** The bilinear transform of {@code (n1 s + n0) / (s + d0)}. */
  static Biquad firstOrder(double n1, double n0, double d0) {
    double a0 = 1 + d0;
    return new Biquad((n1 + n0) / a0, (n0 - n1) / a0, 0, (d0 - 1) / a0, 0);
  }

  /** What a constant input is multiplied by. */
  double gainAtZero() {
    double numerator = b0 + b1 + b2;
    return numerator == 0 ? 0 : numerator / (1 + a1 + a2);
  }
}
