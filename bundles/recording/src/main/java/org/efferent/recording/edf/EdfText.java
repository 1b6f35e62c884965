package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Reads the text and numbers of headers and annotations as real files spell them. */
final class EdfText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");

  private EdfText() {}

  /** UTF-8 where it is valid, and otherwise Latin-1, which older amplifiers write. */
  static String of(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : new String(bytes, from, length, ISO_8859_1);
  }

  static String field(byte[] bytes, int from, int length) {
    return of(bytes, from, length).replaceAll("\\p{Cc}", " ").strip();
  }

  static double number(Path file, String what, String text) {
    if (!NUMBER.matcher(text).matches()) {
      throw new RefusedException(
          "%s gives %s as its %s, which is not a number; its header is damaged, so export it again",
          file, Messages.quote(text), what);
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /** A unit with the micro sign spelled as EDF spells it. */
  static String unit(String unit) {
    return unit.replace('\u00b5', 'u').replace('\u03bc', 'u');
  }
}
