package org.efferent.recording.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/** Reads numbers written with a decimal point or a decimal comma. */
final class Numbers {
  private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");
  private static final Pattern FRACTION = Pattern.compile("[+-]?\\d*[.,]\\d+([eE][+-]?\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int PROBED_CELLS = 20_000;
  private static final long MAX_MANTISSA = Long.MAX_VALUE / 10 - 9;
  private static final int MAX_EXPONENT_DIGITS = 4;
  private static final double[] TENS =
      IntStream.rangeClosed(0, 308).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private Numbers() {}

  /** The decimal mark of the first number that can be read in only one way. */
  static char decimalMark(Header header) {
    RefusedException doubt = null;
    try (Rows rows = header.body()) {
      for (int cells = 0; cells < PROBED_CELLS && rows.next(); cells += rows.size()) {
        for (int cell = 0; cell < rows.size(); cell++) {
          String text = rows.text(cell);
          if (cell == header.label() || !FRACTION.matcher(text).matches()) {
            continue;
          }
          char mark = text.indexOf(',') >= 0 ? ',' : '.';
          if (!MAYBE_THOUSANDS.matcher(text).matches()
              || (mark == '.' && header.delimiter() == ',')) {
            return mark;
          }
          if (doubt == null) {
            String problem =
                " may hold decimals or thousands; save it without thousands separators";
            doubt = header.refuse(rows, cell, Words.quote(text) + problem + " or with 4 decimals");
          }
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return header.delimiter() == ';' ? ',' : '.';
  }

  /** The number in a cell, NaN if the cell marks a missing value, or else a refusal. */
  static double read(Header header, Rows rows, int cell, char decimalMark) {
    double value = rows.number(cell, decimalMark);
    if (Math.abs(value) <= Float.MAX_VALUE || rows.isEmpty(cell)) {
      return value;
    }
    String text = rows.text(cell);
    if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    char[] plain = text.replace('\u2212', '-').toCharArray();
    value = parse(plain, 0, plain.length, decimalMark);
    if (Math.abs(value) <= Float.MAX_VALUE) {
      return value;
    }
    String problem = Double.isNaN(value) ? " is not a number" : " is too large";
    String fix = cell == header.time() ? "" : ", or leave it empty if it is missing";
    throw header.refuse(
        rows, cell, Words.quote(text) + problem + "; write it like 1234" + decimalMark + "5" + fix);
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
