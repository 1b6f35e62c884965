package org.efferent.recording.csv;

import java.util.List;
import org.efferent.recording.csv.ColumnRoles.Role;
import org.efferent.support.recording.FilledCursor;

/** Turns rows into samples. */
final class CsvCursor extends FilledCursor {
  private final CsvHeader header;
  private final CsvTimebase timebase;
  private final TimeColumn times;
  private final RowPlacement placement;
  private final int[] channelColumns;
  private final int[] targetColumns;
  private final int[] auxiliaryColumns;

  CsvCursor(CsvHeader header, CsvTimebase timebase) {
    super(
        header.all(Role.CHANNEL).length,
        header.all(Role.TARGET).length,
        header.all(Role.AUXILIARY).length + (timebase.stamped() ? 1 : 0));
    this.timebase = timebase;
    this.header = header;
    channelColumns = header.all(Role.CHANNEL);
    targetColumns = header.all(Role.TARGET);
    auxiliaryColumns = header.all(Role.AUXILIARY);
    placement = timebase.placements().get();
    times = new TimeColumn(header, timebase.strict());
  }

  @Override
  public boolean next() {
    double before = times.stamp();
    if (!times.next()) {
      return false;
    }
    index++;
    double lost = placement.lostBefore(times, index);
    if (times.body().startsBlock() && !(times.stamp() > before)) {
      lost = Math.ceil(timebase.rateHz());
    } else if (header.time() == CsvHeader.ABSENT) {
      lost += (double) times.body().blankRows();
    }
    if (index + lost > RowPlacement.MAX_INDEX) {
      throw times
          .body()
          .rows()
          .refuse("it is too far after the row before; correct it, or split the file here");
    }
    index += (long) lost;
    read(channelColumns, sample);
    read(targetColumns, targets);
    read(auxiliaryColumns, auxiliaries);
    if (timebase.stamped()) {
      // From the start, since a float cannot tell one Unix time from the next.
      auxiliaries[auxiliaryColumns.length] =
          (float) (timebase.unit().seconds(times.stamp()) - timebase.startSeconds());
    }
    return true;
  }

  private void read(int[] cells, float[] values) {
    for (int i = 0; i < cells.length; i++) {
      values[i] = (float) header.number(times.body().rows(), cells[i]);
    }
  }

  @Override
  public String label() {
    return times.body().label();
  }

  @Override
  public List<String> notices() {
    return times.body().notices();
  }

  @Override
  public void close() {
    try (placement) {
      times.close();
    }
  }
}
