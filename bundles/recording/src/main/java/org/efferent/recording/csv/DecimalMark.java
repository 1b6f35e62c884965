package org.efferent.recording.csv;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Finds a file's decimal mark: that of the first number which can be read in only one way. */
final class DecimalMark {
  private static final Pattern FRACTION = Pattern.compile("[+-]?\\d*[.,]\\d+([eE][+-]?\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final char delimiter;
  private char found;
  private String doubt = "";

  DecimalMark(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Weighs a cell, whose file, line and column are asked for only if it raises a doubt. */
  void see(String text, Supplier<String> place) {
    if (isKnown() || !FRACTION.matcher(text).matches()) {
      return;
    }
    char mark = text.indexOf(',') >= 0 ? ',' : '.';
    if (!MAYBE_THOUSANDS.matcher(text).matches() || (mark == '.' && delimiter == ',')) {
      found = mark;
    } else if (doubt.isEmpty()) {
      doubt = place.get() + ": " + Messages.quote(text);
    }
  }

  boolean isKnown() {
    return found != 0;
  }

  /** The mark, or a refusal if every fraction could also be thousands. */
  char get() {
    if (isKnown()) {
      return found;
    }
    if (!doubt.isEmpty()) {
      throw new RefusedException(
          "%s may hold decimals or thousands; save it without thousands separators or with 4 decimals",
          doubt);
    }
    return delimiter == ';' ? ',' : '.';
  }
}
