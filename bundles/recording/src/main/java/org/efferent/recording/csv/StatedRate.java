package org.efferent.recording.csv;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.recording.text.RowReader;

/** Finds a rate in the titles of a table in no maker's layout, as in {@code Sample rate: 2 kHz}. */
final class StatedRate {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|\\b(?:fs|srate)|^\\W{0,3}(?:frequency|rate))"
              + "[ _]?[(\\[]?(?<before>k?Hz)?[)\\]]?[\"':=,;\\s]{1,9}"
              + "(?<number>\\d{1,7}(?:\\.\\d{1,12}|,\\d{1,2}|,\\d{4,12})?)(?![.,]?\\d)"
              + "\\s{0,3}(?<after>[a-z/]*+)");

  private StatedRate() {}

  /** The rate that the titles state, unless they state several. */
  static OptionalDouble above(TableLocation location) {
    double found = Double.NaN;
    try (RowReader rows = location.rowsAt(0)) {
      while (rows.next() && rows.line() <= location.lineAbove()) {
        Matcher rate = RATE.matcher(String.join(" ", rows.texts()).strip());
        while (rate.find()) {
          double hertz = hertz(rate);
          if (hertz > 0 && found > 0 && hertz != found) {
            return OptionalDouble.empty();
          }
          found = hertz > 0 ? hertz : found;
        }
      }
    }
    return found > 0 ? OptionalDouble.of(found) : OptionalDouble.empty();
  }

  private static double hertz(Matcher rate) {
    String unit = rate.group("before") == null ? rate.group("after") : rate.group("before");
    double number = Double.parseDouble(rate.group("number").replace(',', '.'));
    // "1,000" between commas has become "1 000".
    boolean split = rate.group().endsWith(" ") && unit.isEmpty();
    if (split || !unit.matches("(?i)(k?Hz|k?sps|k?S/s|samples(/s\\w*)?)?")) {
      return Double.NaN;
    }
    return unit.matches("(?i)k.*") ? 1000 * number : number;
  }
}
