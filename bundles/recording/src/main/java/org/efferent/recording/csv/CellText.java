package org.efferent.recording.csv;

import java.util.regex.Pattern;

/** Tells what a cell's text is, and keeps spreadsheets from running it. */
final class CellText {
  private static final Pattern NUMBER =
      Pattern.compile("[+\\-\u2212]?(\\d++([.,]\\d++|\\.)?|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern CLOCK = Pattern.compile("(\\d[\\w./, -]{4,20}[ T])?\\d++:\\d\\d.*");

  /** A spreadsheet that expects semicolons starts a new cell after each, quoted or not. */
  private static final String CELL_START = "(^|; *+)";

  private static final String FORMULA = "(?='*+[=+@\\-\uff1d\uff0b\uff0d\uff20])";
  private static final Pattern LIVE = Pattern.compile(CELL_START + FORMULA);
  private static final Pattern INERT = Pattern.compile(CELL_START + "'" + FORMULA);

  private CellText() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Whether it is a time of day, with or without a date. */
  static boolean isClock(String text) {
    return CLOCK.matcher(text).matches();
  }

  /** Whether it is what a row of data holds, and a header does not. */
  static boolean isValue(String text) {
    return isNumber(text) || isClock(text);
  }

  /** Text as a cell that a spreadsheet shows rather than runs; a signed number stays a number. */
  static String escape(String text) {
    String inert = isNumber(text) ? text : LIVE.matcher(text).replaceAll("$1'");
    boolean quoted = inert.chars().anyMatch(c -> "\",;|".indexOf(c) >= 0);
    return quoted ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** A cell's text without the apostrophes that {@link #escape} adds. */
  static String unescape(String text) {
    return INERT.matcher(text).replaceAll("$1");
  }
}
