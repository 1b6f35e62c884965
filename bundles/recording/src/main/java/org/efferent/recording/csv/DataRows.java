package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.recording.csv.ColumnRoles.Role;
import org.efferent.recording.maker.Maker;
import org.efferent.recording.maker.Maker.Sequel;
import org.efferent.recording.maker.StatedTable;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.support.Messages;

/**
 * The rows that line up with the header. A cut-off last one ends them, and any other is refused.
 */
final class DataRows implements AutoCloseable {
  private static final Set<Role> OPTIONAL = Set.of(Role.IGNORED, Role.COMMENT, Role.ELSEWHERE);

  private final CsvHeader header;
  private final RowReader rows;
  private final int[] unnamed;
  private final int labelColumn;
  private final int commentColumn;
  private final int[] numeric;
  private final int width;
  private final int needed;
  private String scannedLabel = "";
  private String label = "";
  private long cutLine;
  private long line;
  private long emptyLine;
  private long messageLine;
  private long messages;
  private long otherTableLine;
  private boolean startsBlock;
  private long blocks = 1;
  private long blankRows;

  DataRows(CsvHeader header) {
    this.header = header;
    unnamed = header.all(Role.UNNAMED);
    labelColumn = header.roles().indexOf(Role.LABEL);
    commentColumn = header.roles().indexOf(Role.COMMENT);
    numeric =
        Stream.of(Role.CHANNEL, Role.AUXILIARY, Role.TARGET)
            .flatMapToInt(role -> IntStream.of(header.all(role)))
            .toArray();
    width = header.roles().size();
    int last = width;
    while (last > 0 && OPTIONAL.contains(header.roles().get(last - 1))) {
      last--;
    }
    needed = last;
    rows = header.location().body();
  }

  boolean next() {
    if (!nextOfNumbers()) {
      return false;
    }
    if (emptyLine == 0
        && line > 0
        && !startsBlock
        && rows.previousLine() == line
        && rows.line() > line + 1) {
      emptyLine = line + 1;
    }
    line = rows.line();
    if (rows.size() < needed) {
      var refusal =
          header.refuse(
              rows, rows.size(), "the row ends before this column; complete or delete it");
      if (rows.next()) {
        throw refusal;
      }
      cutLine = line;
      return false;
    }
    if (rows.lacksLineEnd() && endsInsideACell()) {
      cutLine = rows.line();
      return false;
    }
    for (int cell : unnamed) {
      requireEmpty(cell);
    }
    for (int cell = width; cell < rows.size(); cell++) {
      requireEmpty(cell);
    }
    readLabel();
    return true;
  }

  private void readLabel() {
    if (labelColumn != CsvHeader.ABSENT && !rows.repeats(labelColumn, scannedLabel)) {
      scannedLabel = rows.scanned(labelColumn);
      label = CellText.unescape(rows.name(labelColumn));
    }
    if (commentColumn != CsvHeader.ABSENT
        && commentColumn < rows.size()
        && !rows.isEmpty(commentColumn)) {
      label = rows.name(commentColumn).replaceFirst("^#\\S*+\\s*+", "");
    }
  }

  /** Whether a row is words or a line of dashes, as a device prints between its samples. */
  static boolean isMessage(RowReader rows) {
    List<String> cells = rows.texts();
    return !cells.stream().allMatch(NumericCells::isMissing)
        && cells.stream().noneMatch(cell -> cell.matches("(?i)[+\\-\u2212(]?([.,]?\\d.*|inf|nan)"));
  }

  /** Whether a new heading stands between this row and the one before. */
  boolean startsBlock() {
    return startsBlock;
  }

  /** How many rows just before this one held only other rates' values. */
  long blankRows() {
    return blankRows;
  }

  private boolean nextOfNumbers() {
    startsBlock = false;
    blankRows = 0;
    boolean headed = header.location().headerLine() > 0;
    Optional<Maker> maker = header.location().stated().maker();
    while (otherTableLine == 0 && rows.next()) {
      boolean odd = (!headed || maker.isPresent()) && Double.isNaN(firstNumber());
      Optional<Sequel> sequel = odd ? maker.flatMap(m -> m.sequelAt(rows)) : Optional.empty();
      if (sequel.isPresent()) {
        return enter(sequel.get(), maker.orElseThrow());
      } else if (odd && !headed && isMessage(rows)) {
        messageLine = messages++ == 0 ? rows.line() : messageLine;
      } else if (header.packed() && isBlank()) {
        blankRows++;
      } else {
        return true;
      }
    }
    return false;
  }

  private double firstNumber() {
    return rows.number(rows.isEmpty(0) && rows.size() > 1 ? 1 : 0, header.decimalMark());
  }

  private boolean isBlank() {
    for (int cell : numeric) {
      if (cell < rows.size() && !rows.isEmpty(cell)) {
        return false;
      }
    }
    return true;
  }

  private boolean enter(Sequel sequel, Maker maker) {
    long start = rows.line();
    Optional<StatedTable> block = sequel == Sequel.BLOCK ? maker.read(rows) : Optional.empty();
    if (block.isEmpty()) {
      otherTableLine = start;
      return false;
    }
    if (!block.get().columns().equals(header.location().stated().columns())) {
      throw rows.refuse(
          "its block has other channels, units or another rate than the first; export the blocks apart");
    }
    startsBlock = true;
    blocks++;
    label = "";
    scannedLabel = "";
    return true;
  }

  RowReader rows() {
    return rows;
  }

  String label() {
    return label;
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (emptyLine > 0 && header.time() == CsvHeader.ABSENT) {
      notices.add(
          "empty rows are skipped, first at line "
              + emptyLine
              + "; write NaN where a sample is missing");
    }
    if (messages > 0) {
      notices.add(messages + " rows that hold no sample are skipped, first at line " + messageLine);
    }
    if (blocks > 1) {
      notices.add(
          "its " + blocks + " blocks are one take, with a gap of 1 s where time starts again");
    }
    if (otherTableLine > 0) {
      notices.add(
          "the rows from line " + otherTableLine + " on are another table, and are not read");
    }
    if (cutLine > 0) {
      notices.add(RowReader.cutOff(cutLine));
    }
    return notices;
  }

  @Override
  public void close() {
    rows.close();
  }

  private boolean endsInsideACell() {
    if (labelColumn != rows.size() - 1) {
      return NumericCells.isUnfinished(rows);
    }
    String last = rows.scanned(labelColumn);
    return !last.isEmpty()
        && !CellText.isNumber(last)
        && scannedLabel.startsWith(last)
        && !scannedLabel.equals(last);
  }

  private void requireEmpty(int cell) {
    if (!rows.isEmpty(cell)) {
      String problem =
          header.location().headerLine() > 0
              ? " has no name in the header; name the column or delete the cell"
              : " is beyond the first row's columns; add a header or delete the cell";
      throw header.refuse(rows, cell, Messages.quote(rows.text(cell)) + problem);
    }
  }
}
