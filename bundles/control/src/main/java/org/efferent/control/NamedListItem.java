package org.efferent.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** A list item of the form {@code name=word word}. The words are in lower case. */
record NamedListItem(String name, List<String> words) {
  /** The items of a setting, by the {@link #key} of their names. */
  static Map<String, NamedListItem> parse(String setting, String[] items, String example) {
    Map<String, NamedListItem> parsed = new LinkedHashMap<>();
    for (String item : items) {
      int equals = item.lastIndexOf('=');
      String name = item.substring(0, Math.max(0, equals)).strip();
      String value = item.substring(equals + 1).strip().toLowerCase(Locale.ROOT);
      if (name.isEmpty() || value.isEmpty()) {
        throw new RefusedException(
            "%s has the item %s; write each like %s, with no comma inside it",
            setting, Messages.quote(item), example);
      }
      if (parsed.put(key(name), new NamedListItem(name, List.of(value.split("\\s+")))) != null) {
        throw new RefusedException("%s names %s twice; keep one", setting, Messages.quote(name));
      }
    }
    return parsed;
  }

  /** A number inside an item, or a refusal that says what it is for. */
  static double number(String what, String text, double least, double most) {
    double value = text.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new RefusedException(
          "%s cannot be %s; give a number from %s to %s",
          what, Messages.quote(text), Messages.number(least), Messages.number(most));
    }
    return value;
  }

  /** A name without regard to case or to what separates its words. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]|(?<=\\p{L})[-.]", "");
  }
}
