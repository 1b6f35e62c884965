package org.efferent.lab.report;

import java.util.Locale;

/** HTML or SVG under construction. Whatever fills a template's places is escaped. */
final class Markup {
  private final StringBuilder text = new StringBuilder();

  /** Appends a template with each {@code {}} replaced by the next value. */
  void add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int place = template.indexOf("{}", from);
      text.append(template, from, place).append(show(value));
      from = place + 2;
    }
    text.append(template, from, template.length());
  }

  private static String show(Object value) {
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.2f", number);
    }
    return value
        .toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069\\ufffe\\uffff]", " ");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
