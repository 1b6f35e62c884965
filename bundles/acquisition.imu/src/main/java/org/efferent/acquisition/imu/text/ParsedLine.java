package org.efferent.acquisition.imu.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The numbers on a line.
 *
 * @param shape its words, with a mark for each number; the same on every line of one kind
 * @param numbers NaN where the board printed that it had none
 */
record ParsedLine(String shape, List<Double> numbers) {
  private static final Pattern TOKEN = Pattern.compile("([^\\s,;|:=()\\[\\]{}\"]++)(:?)");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NO_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf|ovf)");

  /** After enough numbers, a heading such as {@code CALIBRATION: Sys=3} ends the reading. */
  static ParsedLine of(String line, int enough) {
    StringBuilder shape = new StringBuilder();
    List<Double> numbers = new ArrayList<>();
    boolean afterHeading = false;
    for (Matcher tokens = TOKEN.matcher(line); tokens.find(); ) {
      String token = tokens.group(1);
      boolean isNumber = NUMBER.matcher(token).matches();
      if (isNumber || NO_NUMBER.matcher(token).matches()) {
        numbers.add(isNumber ? Double.parseDouble(token) : Double.NaN);
        shape.append(',');
        afterHeading = false;
      } else if (afterHeading && numbers.size() >= enough) {
        break;
      } else {
        shape.append(token).append(' ');
        afterHeading = !tokens.group(2).isEmpty();
      }
    }
    return new ParsedLine(shape.toString(), numbers);
  }
}
