package org.efferent.recording.csv;

import org.efferent.api.RefusedException;
import org.efferent.recording.text.RowReader;
import org.efferent.support.Messages;

/** Reads each row's time stamp in the file's own unit, which for a date is seconds. */
final class TimeColumn implements AutoCloseable {
  private final CsvHeader header;
  private final int column;
  private final boolean clock;
  private final boolean strict;
  private final ClockTimes clockTimes = new ClockTimes();
  private final DataRows body;
  private double stamp = Double.NEGATIVE_INFINITY;

  /**
   * Starts before the first row.
   *
   * @param strict whether to refuse a time that is missing or earlier than the last
   */
  TimeColumn(CsvHeader header, boolean strict) {
    this.header = header;
    this.strict = strict;
    column = header.time();
    clock = column != CsvHeader.ABSENT && header.columns().get(column).isClock();
    body = new DataRows(header);
  }

  boolean next() {
    if (!body.next()) {
      return false;
    }
    double previous = stamp;
    stamp = column == CsvHeader.ABSENT ? Double.NaN : read(body.rows());
    if (strict && Double.isNaN(stamp)) {
      throw refuse("the time is missing; fill it in, delete the row, or give --rate");
    }
    if (strict && stamp < previous) {
      throw refuse(
          "time runs backwards to "
              + Messages.quote(body.rows().text(column))
              + "; sort the rows by time, split the file, or give --rate if it is only jitter");
    }
    return true;
  }

  /** This row's stamp; NaN if it has none. */
  double stamp() {
    return stamp;
  }

  DataRows body() {
    return body;
  }

  RefusedException refuse(String problem) {
    return header.refuse(body.rows(), column, problem);
  }

  @Override
  public void close() {
    body.close();
  }

  private double read(RowReader rows) {
    if (!clock || rows.isEmpty(column)) {
      return header.number(rows, column);
    }
    try {
      return clockTimes.seconds(rows.text(column));
    } catch (RefusedException e) {
      throw e.in(rows.place(column, header.columns().get(column).name()));
    }
  }
}
