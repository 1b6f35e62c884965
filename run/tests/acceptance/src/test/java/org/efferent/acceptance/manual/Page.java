package org.efferent.acceptance.manual;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A generated Markdown page, built block by block. */
final class Page {
  private final StringBuilder text =
      new StringBuilder("<!-- Generated from the code. README.md says how to rewrite it. -->\n");

  Page(String title, String introduction) {
    heading(1, title).block(introduction.strip());
  }

  Page heading(int level, String title) {
    return block("#".repeat(level) + " " + title);
  }

  Page block(String markdown) {
    if (!markdown.isEmpty()) {
      text.append('\n').append(markdown).append('\n');
    }
    return this;
  }

  /** Adds nothing if there are no rows. */
  Page table(List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    String rule = "|" + String.join("", Collections.nCopies(header.size(), "---|"));
    String body = rows.stream().map(Page::row).collect(Collectors.joining("\n"));
    return block(row(header) + "\n" + rule + "\n" + body);
  }

  /** Text that was written for a terminal or a form, so that none of it reads as markup. */
  static String plain(String text) {
    return text.replaceAll("[\\\\*<\\[]|(?<!\\w)_", "\\\\$0");
  }

  static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  static String link(String label, String heading) {
    return "[" + label + "](#" + anchor(heading) + ")";
  }

  /** The anchor that GitHub gives a heading. */
  static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
