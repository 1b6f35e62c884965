package org.efferent.recording.csv;

import java.util.stream.IntStream;
import org.efferent.recording.csv.ColumnRoles.Role;

/** Places rows that have no time by their counter, if there is one. */
final class CounterPlacement implements RowPlacement {
  private static final int BYTE = 256;

  private final CsvHeader header;
  private final int column;
  private final int step;
  private double previous = Double.NaN;
  private double highest;

  CounterPlacement(CsvHeader header) {
    this.header = header;
    column =
        IntStream.of(header.all(Role.AUXILIARY))
            .filter(c -> header.columns().get(c).isCounter())
            .findFirst()
            .orElse(CsvHeader.ABSENT);
    step = column == CsvHeader.ABSENT ? 1 : header.columns().get(column).countStep();
  }

  @Override
  public double lostBefore(TimeColumn times, long index) {
    if (column == CsvHeader.ABSENT) {
      return 0;
    }
    double count = header.number(times.body().rows(), column);
    // A count that falls has started again, and only a byte's is known to do so at its end.
    boolean turned = count < previous && highest < BYTE && highest >= BYTE - step;
    double steps = Math.floor((count - previous + (turned ? BYTE : 0)) / step);
    previous = count;
    highest = count > highest ? count : highest;
    return steps > 1 ? steps - 1 : 0;
  }
}
