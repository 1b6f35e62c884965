package org.efferent.dsp.feature;

/** Arithmetic that stays finite on a silent or constant window. */
final class FiniteMath {
  private FiniteMath() {}

  /** The quotient, or zero where there is nothing to divide by. */
  static double ratio(double dividend, double divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
  }

  /** The natural logarithm of the size of a value, with a floor. */
  static double log(double value) {
    return Math.log(Math.max(ChannelWindow.LOG_FLOOR, Math.abs(value)));
  }
}
