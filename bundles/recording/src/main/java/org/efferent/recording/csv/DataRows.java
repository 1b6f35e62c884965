package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.List;
import org.efferent.recording.csv.ColumnRoles.Role;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.support.Messages;

/**
 * The rows that line up with the header. A cut-off last one ends them, and any other is refused.
 */
final class DataRows implements AutoCloseable {
  private final CsvHeader header;
  private final RowReader rows;
  private final int[] unnamed;
  private final int labelColumn;
  private final int width;
  private final int needed;
  private String scannedLabel = "";
  private String label = "";
  private long cutLine;
  private long line;
  private long emptyLine;

  DataRows(CsvHeader header) {
    this.header = header;
    unnamed = header.all(Role.UNNAMED);
    labelColumn = header.roles().indexOf(Role.LABEL);
    width = header.roles().size();
    int last = width;
    while (last > 0 && header.roles().get(last - 1) == Role.IGNORED) {
      last--;
    }
    needed = last;
    rows = header.location().body();
  }

  boolean next() {
    if (!rows.next()) {
      return false;
    }
    if (emptyLine == 0 && line > 0 && rows.line() > line + 1) {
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
    if (labelColumn != CsvHeader.ABSENT && !rows.repeats(labelColumn, scannedLabel)) {
      scannedLabel = rows.scanned(labelColumn);
      label = CellText.unescape(rows.name(labelColumn));
    }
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
