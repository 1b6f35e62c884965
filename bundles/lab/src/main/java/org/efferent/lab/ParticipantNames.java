package org.efferent.lab;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** When two spellings name the same person. */
final class ParticipantNames {
  /** Only Latin, Greek and Cyrillic accents: in other scripts a mark makes another letter. */
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f\\p{Cf}]");

  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");

  private ParticipantNames() {}

  /** Without regard to capitals, accents, the kind of apostrophe or the number of spaces. */
  static String key(String name) {
    String split = Normalizer.normalize(name, Normalizer.Form.NFKD);
    String plain = BLANKS.matcher(ACCENTS.matcher(split).replaceAll("")).replaceAll(" ").strip();
    return plain
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replace('ø', 'o')
        .replace('ł', 'l')
        .replace('đ', 'd')
        .replace('’', '\'');
  }
}
