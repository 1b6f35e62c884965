package org.efferent.recording.text;

import java.util.stream.IntStream;

/** Turns digits into a number without making an object. */
public final class DecimalParser {
  private static final long MAX_MANTISSA = Long.MAX_VALUE / 10 - 9;
  private static final int MAX_EXPONENT_DIGITS = 4;
  private static final double[] TENS =
      IntStream.rangeClosed(0, 308).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private DecimalParser() {}

  /** The number that a text spells, or NaN. A typographer's minus counts as one. */
  public static double parse(String text, char decimalMark) {
    char[] plain = text.replace('\u2212', '-').toCharArray();
    return parse(plain, 0, plain.length, decimalMark);
  }

  /** The number that these characters spell, to within a double's last digit, or NaN. */
  static double parse(char[] chars, int from, int to, char decimalMark) {
    int at = afterSign(chars, from, to);
    long mantissa = 0;
    int exponent = 0;
    int perDigit = 0;
    boolean anyDigit = false;
    for (; at < to; at++) {
      char c = chars[at];
      if (c >= '0' && c <= '9') {
        anyDigit = true;
        exponent += perDigit;
        if (mantissa < MAX_MANTISSA) {
          mantissa = 10 * mantissa + (c - '0');
        } else {
          exponent++;
        }
      } else if (c == decimalMark && perDigit == 0) {
        perDigit = -1;
      } else {
        break;
      }
    }
    if (!anyDigit) {
      return Double.NaN;
    }
    double value = at < to ? scaled(mantissa, exponent, chars, at, to) : scaled(mantissa, exponent);
    return chars[from] == '-' ? -value : value;
  }

  /** Applies the written exponent that the remaining characters must be. */
  private static double scaled(long mantissa, int exponent, char[] chars, int from, int to) {
    int first = afterSign(chars, from + 1, to);
    boolean marked = chars[from] == 'e' || chars[from] == 'E';
    if (!marked || first == to || to - first > MAX_EXPONENT_DIGITS) {
      return Double.NaN;
    }
    int written = 0;
    for (int at = first; at < to; at++) {
      if (chars[at] < '0' || chars[at] > '9') {
        return Double.NaN;
      }
      written = 10 * written + (chars[at] - '0');
    }
    return scaled(mantissa, exponent + (chars[from + 1] == '-' ? -written : written));
  }

  private static double scaled(long mantissa, int exponent) {
    double power = TENS[Math.min(Math.abs(exponent), TENS.length - 1)];
    return exponent < 0 ? mantissa / power : mantissa * power;
  }

  private static int afterSign(char[] chars, int from, int to) {
    return from < to && (chars[from] == '-' || chars[from] == '+') ? from + 1 : from;
  }
}
