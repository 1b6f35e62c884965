package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.text.DecimalParser;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.recording.text.TextEncoding;
import org.efferent.support.Messages;

/** A small CSV file, such as a list of events, read whole. Rows and columns count from zero. */
public final class SmallCsvTable {
  private static final int MAX_CELLS = 1_000_000;

  private final TableLocation location;
  private final List<String> header;
  private final List<List<String>> cells = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final Map<Integer, double[]> clocks = new HashMap<>();
  private char decimalMark;

  private SmallCsvTable(TableLocation location) {
    this.location = location;
    header = location.names();
    long count = 0;
    long characters = 0;
    try (RowReader rows = location.body()) {
      while (rows.next()) {
        List<String> row = IntStream.range(0, rows.size()).mapToObj(rows::name).toList();
        count += row.size();
        characters += row.stream().mapToInt(String::length).sum();
        if (count > MAX_CELLS || characters > HeaderLimits.PIECE_BYTES) {
          throw rows.refuse(
              "it is past a list's limit of a million cells or 32 MiB; check the path");
        }
        for (int cell = header.size(); !header.isEmpty() && cell < row.size(); cell++) {
          if (!row.get(cell).isEmpty()) {
            throw rows.refuse(
                cell, "", "it lies beyond the header; name the column, or quote a divided cell");
          }
        }
        cells.add(row);
        lines.add(rows.line());
      }
    }
  }

  /**
   * Reads a file in any of the forms that a recording may be saved in, or refuses it.
   *
   * @param heading tells a name that only a header holds
   */
  public static SmallCsvTable read(Path file, Hints hints, Predicate<String> heading) {
    TableLocation location = TableLocation.find(file, TextEncoding.of(file, hints));
    // A first row with a bad time looks like a header, and the true one above it like a title.
    long line = 0;
    try (RowReader rows = location.rowsAt(0)) {
      while (rows.next() && rows.line() <= location.headerLine()) {
        List<String> texts = rows.texts();
        boolean words =
            texts.stream().filter(text -> !text.isEmpty()).count() > 1
                && texts.stream().noneMatch(CellText::isValue);
        line = words && texts.stream().anyMatch(heading) ? rows.line() : line;
      }
    }
    return new SmallCsvTable(
        line == 0 || line == location.headerLine()
            ? location
            : new TableLocation(file, location.encoding(), location.delimiter(), line, line));
  }

  /** The columns' names; empty if there is no header. */
  public List<String> header() {
    return header;
  }

  /** The number of rows below the header. */
  public int rows() {
    return cells.size();
  }

  /** The number of cells in the header or the longest row. */
  public int columns() {
    return cells.stream().mapToInt(List::size).reduce(header.size(), Math::max);
  }

  /** A cell's text; empty past the end of its row. */
  public String text(int row, int column) {
    return column < cells.get(row).size() ? cells.get(row).get(column) : "";
  }

  /** A cell's number, NaN if it is empty or marks a missing value, or else a refusal. */
  public double number(int row, int column) {
    String text = text(row, column);
    if (NumericCells.isMissing(text)) {
      return Double.NaN;
    }
    if (decimalMark == 0) {
      decimalMark = findDecimalMark();
    }
    double value = DecimalParser.parse(text, decimalMark);
    if (!Double.isFinite(value)) {
      throw new RefusedException(
          "%s: %s is not a number; write it like 1234%c5",
          place(row, column), Messages.quote(text), decimalMark);
    }
    return value;
  }

  /** A cell's {@link #number}, or the seconds of a date or time as a recording counts them. */
  public double seconds(int row, int column) {
    if (!isClock(row, column)) {
      return number(row, column);
    }
    return clocks.computeIfAbsent(column, this::readClock)[row];
  }

  /** Whether a cell holds a time of day, with or without a date. */
  public boolean isClock(int row, int column) {
    return CellText.isClock(text(row, column));
  }

  /** Whether a column holds nothing but missing values. */
  public boolean isEmpty(int column) {
    return given(column).findAny().isEmpty();
  }

  /** Whether a column holds words. A few among numbers are slips, which will be refused. */
  public boolean isText(int column) {
    long words = given(column).filter(text -> !CellText.isValue(text)).count();
    return words > 0 && 2 * words >= given(column).count();
  }

  /** A cell's file, line and column, to start a message with. */
  public String place(int row, int column) {
    String name = column < header.size() ? " " + Messages.quote(header.get(column)) : "";
    return location.file() + ", line " + lines.get(row) + ", column " + (column + 1) + name;
  }

  private Stream<String> given(int column) {
    return IntStream.range(0, rows())
        .mapToObj(row -> text(row, column))
        .filter(text -> !NumericCells.isMissing(text));
  }

  /** A column is read in order, since its times may pass midnight. */
  private double[] readClock(int column) {
    ClockTimes times = new ClockTimes();
    double[] seconds = new double[rows()];
    for (int row = 0; row < seconds.length; row++) {
      try {
        seconds[row] = isClock(row, column) ? times.seconds(text(row, column)) : Double.NaN;
      } catch (RefusedException e) {
        throw e.in(place(row, column));
      }
    }
    return seconds;
  }

  private char findDecimalMark() {
    DecimalMark mark = new DecimalMark(location.delimiter());
    for (int r = 0; r < rows() && !mark.isKnown(); r++) {
      int row = r;
      IntStream.range(0, cells.get(row).size())
          .forEach(column -> mark.see(text(row, column), () -> place(row, column)));
    }
    return mark.get();
  }
}
