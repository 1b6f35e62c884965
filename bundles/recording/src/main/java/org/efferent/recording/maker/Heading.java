package org.efferent.recording.maker;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.recording.text.DecimalParser;

/**
 * The rows above a table's numbers.
 *
 * @param keyRow the position of the row that the maker's layout is found by
 * @param firstNumbers the row below them
 */
record Heading(List<List<String>> rows, int keyRow, List<String> firstNumbers) {
  /** A row's cells with tabs between them, whatever the file has, and no empty ones at the end. */
  static String text(List<String> row) {
    return String.join("\t", row).stripTrailing();
  }

  /** The number that a text starts with; NaN if there is none. */
  static double number(String text) {
    return DecimalParser.parse(text.split("[ \t]", -1)[0].replace(',', '.'), '.');
  }

  /** The first group of the first match in a text; empty if there is none. */
  static String group(String regex, String text) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    return matcher.find() ? matcher.group(1).strip() : "";
  }

  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  /** The number of cells up to the last that holds anything. */
  static int width(List<String> row) {
    return IntStream.range(0, row.size()).filter(c -> !row.get(c).isEmpty()).max().orElse(-1) + 1;
  }

  /** The last cell so far that holds anything, in a row that names groups of columns. */
  static String spanning(List<String> row, int column) {
    return cell(row, width(row.subList(0, Math.min(row.size(), column + 1))) - 1);
  }

  /** The row that lies some rows below the key row; empty if there is none. */
  List<String> row(int below) {
    int at = keyRow + below;
    return at >= 0 && at < rows.size() ? rows.get(at) : List.of();
  }

  /** The last row whose text starts with a match; empty if there is none. */
  List<String> row(String regex) {
    return row(below(regex));
  }

  /** How far below the key row that row lies. */
  int below(String regex) {
    Pattern start = Pattern.compile(regex);
    return IntStream.range(0, rows.size())
            .filter(r -> start.matcher(text(rows.get(r))).lookingAt())
            .max()
            .orElse(-1)
        - keyRow;
  }
}
