package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time-stamped annotation list. The first in each record gives the record's own time, and its
 * first text is empty.
 *
 * @param duration NaN if there is none
 */
record AnnotationList(double onset, double duration, List<String> texts) {
  /** Times are written to 100 ns, which is as fine as other readers keep them. */
  static final int DECIMALS = 7;

  static final double TICKS_A_SECOND = 1e7;

  private static final String SEPARATOR = "\u0014";
  private static final String SECONDS = "\\d{1,11}(?:\\.\\d{0,30})?";
  private static final Pattern TIMES =
      Pattern.compile("([-+]" + SECONDS + ")(?:\u0015(" + SECONDS + ")?)?" + SEPARATOR);

  /** Parses the text before a zero byte; empty if it is damaged. */
  static Optional<AnnotationList> parse(String text) {
    Matcher times = TIMES.matcher(text);
    if (!times.lookingAt()) {
      return Optional.empty();
    }
    String duration = times.group(2);
    return Optional.of(
        new AnnotationList(
            Double.parseDouble(times.group(1)),
            duration == null ? Double.NaN : Double.parseDouble(duration),
            List.of(text.substring(times.end()).split(SEPARATOR + "+", -1))));
  }

  static byte[] encode(double onset, double duration, String text) {
    String times = seconds(onset) + (duration >= 0 ? "\u0015" + seconds(duration) : "");
    String sign = times.startsWith("-") ? "" : "+";
    return (sign + times + SEPARATOR + text + SEPARATOR + '\0').getBytes(UTF_8);
  }

  private static String seconds(double seconds) {
    return BigDecimal.valueOf(Math.round(seconds * TICKS_A_SECOND), DECIMALS)
        .stripTrailingZeros()
        .toPlainString();
  }
}
