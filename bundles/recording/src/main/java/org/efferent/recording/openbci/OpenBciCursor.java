package org.efferent.recording.openbci;

import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.recording.text.NumericCells;
import org.efferent.recording.text.RowReader;
import org.efferent.support.recording.FilledCursor;

/** Turns rows into samples, with a gap wherever the counter jumps. */
final class OpenBciCursor extends FilledCursor {
  private static final double MAX_COUNT = 1e12;

  private final FileBeginning opening;
  private final OpenBciColumns layout;
  private final SampleCounter counter;
  private final double rateHz;
  private final double startSeconds;
  private final RowReader rows;
  private long count;
  private double seconds = Double.NaN;
  private long cutLine;

  OpenBciCursor(
      FileBeginning opening,
      OpenBciColumns layout,
      SampleCounter counter,
      double rateHz,
      double startSeconds) {
    super(layout.electrodes(), 0, layout.auxiliaries().length);
    this.opening = opening;
    this.layout = layout;
    this.counter = counter;
    this.rateHz = rateHz;
    this.startSeconds = startSeconds;
    rows = opening.open();
  }

  @Override
  public boolean next() {
    do {
      if (!rows.next()) {
        return false;
      }
    } while (rows.line() < opening.firstLine() || FileBeginning.isComment(rows));
    if (isCutOff()) {
      return false;
    }
    place();
    for (int channel = 0; channel < sample.length; channel++) {
      sample[channel] = (float) number(1 + channel);
    }
    for (int i = 0; i < auxiliaries.length; i++) {
      int column = layout.auxiliaries()[i];
      // A float cannot tell one Unix time from the next.
      auxiliaries[i] = (float) (column == layout.stamp() ? seconds - startSeconds : number(column));
    }
    return true;
  }

  private boolean isCutOff() {
    for (int cell = layout.width(); cell < rows.size(); cell++) {
      if (!rows.isEmpty(cell)) {
        throw rows.refuse(cell, "", "the row is longer than the others; split or delete it");
      }
    }
    if (rows.size() >= layout.needed() && !NumericCells.isUnfinished(rows)) {
      return false;
    }
    RefusedException refusal = rows.refuse("the row is shorter than the others; delete it");
    long line = rows.line();
    while (rows.next()) {
      if (!FileBeginning.isComment(rows)) {
        throw refusal;
      }
    }
    cutLine = line;
    return true;
  }

  private void place() {
    double counted = number(0);
    if (!(counted >= 0 && counted < MAX_COUNT)) {
      throw rows.refuse(0, "", "it is no sample index; delete the row");
    }
    double stamp = layout.stamp() == OpenBciColumns.ABSENT ? Double.NaN : number(layout.stamp());
    double now = OpenBciColumns.isUnixTime(stamp) ? OpenBciColumns.seconds(stamp) : Double.NaN;
    index += 1 + (index < 0 ? 0 : counter.lost(count, (long) counted, now - seconds, rateHz));
    if (index > MAX_COUNT) {
      throw rows.refuse("it is too far after the row before; correct it, or split the file here");
    }
    count = (long) counted;
    seconds = now;
  }

  private double number(int column) {
    return column < rows.size()
        ? NumericCells.read(rows, column, "", opening.decimalMark())
        : Double.NaN;
  }

  @Override
  public List<String> notices() {
    return cutLine == 0 ? List.of() : List.of(RowReader.cutOff(cutLine));
  }

  @Override
  public void close() {
    rows.close();
  }
}
