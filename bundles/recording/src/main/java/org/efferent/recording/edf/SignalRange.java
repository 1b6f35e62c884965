package org.efferent.recording.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The physical and digital extremes that a header states for a signal.
 *
 * @param exact whether each value has a digital value of its own
 */
record SignalRange(String physicalMin, String physicalMax, int min, int max, boolean exact) {
  private static final int WIDTH = 8;
  private static final float WIDEST_INTEGER = 9_999_990;

  /** The finest scale that holds all values, with the least digital value left for NaN. */
  static SignalRange of(float low, float high, boolean integers, EdfFlavour flavour) {
    int greatest = flavour.greatest();
    if (integers && Math.max(-low, high) < WIDEST_INTEGER && high - low < 2 * greatest) {
      int from = (int) low;
      int to = Math.max((int) high, from + 1);
      int shift = from >= -greatest && to <= greatest ? 0 : -greatest - from;
      return new SignalRange(
          String.valueOf(from), String.valueOf(to), from + shift, to + shift, true);
    }
    String min = fit(low, RoundingMode.FLOOR);
    String max = fit(high > low ? high : Math.nextUp((double) low), RoundingMode.CEILING);
    return new SignalRange(min, max, -greatest, greatest, false);
  }

  /** As many digits as fit the field; with an exponent only where fewer than two would be left. */
  private static String fit(double value, RoundingMode outwards) {
    for (int digits = WIDTH; digits > 1; digits--) {
      String plain = round(value, digits, outwards).toPlainString();
      if (plain.length() <= WIDTH) {
        return plain;
      }
    }
    BigDecimal rounded = round(value, 3, outwards);
    return rounded.unscaledValue() + "E" + -rounded.scale();
  }

  private static BigDecimal round(double value, int digits, RoundingMode mode) {
    return new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
  }

  PhysicalScale scale() {
    return PhysicalScale.through(
        Double.parseDouble(physicalMin), Double.parseDouble(physicalMax), min, max);
  }
}
