package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.recording.maker.StatedColumn;
import org.efferent.recording.maker.StatedTable;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.recording.text.TextEncoding;

/**
 * Where a file's table lies: what divides its cells, and the lines of its header and first row.
 *
 * @param headerLine zero if there is no header
 * @param lineAbove the last line that is not data, or zero
 * @param stated what a maker's layout says about it
 */
record TableLocation(
    Path file,
    TextEncoding encoding,
    char delimiter,
    long headerLine,
    long lineAbove,
    StatedTable stated) {
  static final int MAX_TITLE_ROWS = 100;

  /** A comma also stands inside numbers and a space inside text, so they lose a tie. */
  private static final String DELIMITERS = "\t;|, ";

  private static final int PROBED_ROWS = 2 * MAX_TITLE_ROWS + 20;
  private static final int PROBED_CELLS = 50_000;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?([mnu\u00b5\u03bc]?[sv]|m?sec|seconds|min|volts?|g|deg|a\\.?u\\.?|-|%|Nm?|mm"
              + "|no[ _]units?|counts|(deg|rad)/s(ec)?|m/\\(?s\\^?2\\)?)?[)\\]]?");

  TableLocation(Path file, TextEncoding encoding, char delimiter, long headerLine, long lineAbove) {
    this(file, encoding, delimiter, headerLine, lineAbove, StatedTable.NONE);
  }

  private record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** Takes the delimiter that sets most numbers apart, and the row above them for the header. */
  static TableLocation find(Path file, TextEncoding encoding) {
    char best = ',';
    List<Row> bestRows = List.of();
    long bestScore = -1;
    RefusedException fault = null;
    for (char delimiter : delimiters(file, encoding).toCharArray()) {
      try {
        List<Row> rows = probe(file, encoding, delimiter);
        long score = score(rows, delimiter);
        if (score > bestScore) {
          best = delimiter;
          bestRows = rows;
          bestScore = score;
        }
      } catch (RefusedException e) {
        // It may come of the wrong delimiter, so it counts only if no other one works.
        fault = e;
      }
    }
    if (fault != null && bestScore <= 0) {
      throw fault;
    }
    return locate(file, encoding, best, bestRows);
  }

  /** The cells of the header, less the {@code #} that NumPy sets before names between spaces. */
  List<String> names() {
    try (RowReader header = rowsAt(headerLine);
        RowReader body = body()) {
      boolean hashed =
          delimiter == ' '
              && header.size() > 1
              && header.text(0).equals("#")
              && body.next()
              && body.size() < header.size();
      return IntStream.range(hashed ? 1 : 0, header.size()).mapToObj(header::name).toList();
    }
  }

  /** What the rows above the numbers say about each column; empty if there is no header. */
  List<StatedColumn> statedColumns() {
    if (!stated.columns().isEmpty()) {
      return stated.columns();
    }
    List<String> names = names();
    try (RowReader units = rowsAt(headerLine > 0 && lineAbove > headerLine ? lineAbove : 0)) {
      return IntStream.range(0, names.size())
          .mapToObj(
              c ->
                  new StatedColumn(
                      CellText.unescape(names.get(c)),
                      c < units.size() ? units.text(c) : "",
                      Double.NaN,
                      StatedColumn.Kind.UNSTATED))
          .toList();
    }
  }

  /** The rows below the header. */
  RowReader body() {
    return rowsAt(lineAbove);
  }

  /** The file's rows, moved on to the one that starts on a line. */
  RowReader rowsAt(long line) {
    RowReader rows = new RowReader(file, encoding, delimiter, stated.rewriting());
    try {
      while (rows.line() < line) {
        if (!rows.next()) {
          throw new RefusedException("%s changed while it was being read; try again", file);
        }
      }
      return rows;
    } catch (RefusedException e) {
      rows.close();
      throw e;
    }
  }

  /** The delimiter that Excel's first line {@code sep=;} names, or else all the usual ones. */
  private static String delimiters(Path file, TextEncoding encoding) {
    try (RowReader rows = new RowReader(file, encoding, RowReader.WHOLE_LINES)) {
      String first = rows.next() ? rows.text(0) : "";
      return first.matches("(?i)sep=[^\"]") ? first.substring(4) : DELIMITERS;
    }
  }

  private static List<Row> probe(Path file, TextEncoding encoding, char delimiter) {
    List<Row> probed = new ArrayList<>();
    try (RowReader rows = new RowReader(file, encoding, delimiter)) {
      int cells = 0;
      while (probed.size() < PROBED_ROWS && cells < PROBED_CELLS && rows.next()) {
        probed.add(new Row(rows.line(), rows.texts()));
        cells += rows.size();
      }
    }
    return probed;
  }

  private static long score(List<Row> rows, char delimiter) {
    List<Row> split = lower(rows).stream().filter(row -> row.filled() > 1).toList();
    long values =
        split.stream().flatMap(row -> row.cells.stream()).filter(CellText::isValue).count();
    boolean words = delimiter == ' ' && values < 2L * lower(rows).size();
    return words ? -1 : values * PROBED_ROWS + split.size();
  }

  /** The rows that are surely below any title. */
  private static List<Row> lower(List<Row> rows) {
    return rows.subList(rows.size() / 2, rows.size());
  }

  private static TableLocation locate(
      Path file, TextEncoding encoding, char delimiter, List<Row> rows) {
    List<Row> lower = lower(rows);
    int width = lower.stream().mapToInt(row -> row.cells.size()).max().orElse(0);
    int[] numeric = IntStream.range(0, width).filter(c -> holdsValues(lower, c)).toArray();
    int first = firstData(rows, numeric, width);
    int header = first - 1;
    if (header > 0 && holdsUnits(rows.get(header)) && isHeader(rows.get(header - 1), numeric)) {
      header--;
    }
    return new TableLocation(
        file,
        encoding,
        delimiter,
        header >= 0 && isHeader(rows.get(header), numeric) ? rows.get(header).line : 0,
        first > 0 ? rows.get(first - 1).line : 0);
  }

  private static int firstData(List<Row> rows, int[] numeric, int width) {
    int first = (int) rows.stream().takeWhile(row -> !isData(row, numeric)).count();
    if (first == rows.size()) {
      // With no numbers to go by, the first row of full width is the header.
      long titles = rows.stream().takeWhile(row -> row.cells.size() < width).count();
      return Math.min(rows.size(), (int) titles + 1);
    }
    if (first + 1 < rows.size() && numbersColumns(rows.get(first), numeric)) {
      return first + 1;
    }
    while (first > 0 && isDamagedData(rows.get(first - 1), numeric)) {
      first--;
    }
    return first;
  }

  private static boolean holdsValues(List<Row> rows, int column) {
    List<String> cells =
        rows.stream().map(row -> row.cell(column)).filter(c -> !NumericCells.isMissing(c)).toList();
    return 2 * cells.stream().filter(CellText::isValue).count() > cells.size();
  }

  private static boolean isData(Row row, int[] numeric) {
    List<String> cells = IntStream.of(numeric).mapToObj(row::cell).toList();
    return spans(row, numeric)
        && cells.stream().allMatch(cell -> CellText.isValue(cell) || NumericCells.isMissing(cell))
        && cells.stream().anyMatch(cell -> !cell.isEmpty());
  }

  /** Whether it is a first row with a bad cell, which must be refused and not taken for a title. */
  private static boolean isDamagedData(Row row, int[] numeric) {
    return spans(row, numeric)
        && numeric.length > 0
        && 2 * IntStream.of(numeric).filter(c -> CellText.isValue(row.cell(c))).count()
            >= numeric.length
        && !numbersColumns(row, numeric);
  }

  /** Whether it names columns 0, 1, 2 and so on, as pandas does. */
  private static boolean numbersColumns(Row row, int[] numeric) {
    List<String> numbers = row.cells.stream().filter(CellText::isValue).toList();
    int from = numbers.contains("0") ? 0 : 1;
    boolean named = !IntStream.of(numeric).allMatch(c -> CellText.isValue(row.cell(c)));
    return numbers.size() >= (named ? 2 : 4)
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(String.valueOf(from + i)));
  }

  private static boolean holdsUnits(Row row) {
    return row.cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
  }

  private static boolean isHeader(Row row, int[] numeric) {
    return spans(row, numeric)
        && (2 * row.filled() >= Math.min(numeric.length + 1, 2 * numeric.length)
            || (row.cell(0).isEmpty() && row.cells.size() == 2))
        && !row.cells.stream().allMatch(cell -> cell.matches("[-=_*.~]*+"))
        && !row.cell(0).matches("(?i)sep=.?");
  }

  private static boolean spans(Row row, int[] numeric) {
    return numeric.length == 0 || row.cells.size() > numeric[numeric.length - 1];
  }
}
