package org.efferent.recording.matlab;

import java.util.Arrays;
import org.efferent.recording.matlab.file.MatArray;
import org.jspecify.annotations.Nullable;

/**
 * Gives a column range's rows in rising order, from a page in the heap or from blocks of a spool.
 */
final class ArrayColumnReader {
  private final ArrayColumns range;
  private final @Nullable FloatSpoolFile spool;
  private final int blockValues;
  private float[] block = {};
  private long spooledAt = -1;
  private long firstRow;
  private long endRow;
  private int origin;
  private int columnStep;

  ArrayColumnReader(ArrayColumns range, @Nullable FloatSpoolFile spool, int blockValues) {
    this.range = range;
    this.spool = spool;
    this.blockValues = blockValues;
  }

  /** Puts a row at a place in an array, NaN past the column range's end, and returns its width. */
  int read(long row, float[] values, int at) {
    int columns = range.columns();
    if (row >= range.rows()) {
      Arrays.fill(values, at, at + columns, Float.NaN);
      return columns;
    }
    if (row >= endRow) {
      load(row);
    }
    int start = origin + (int) ((row - firstRow) * range.rowStep());
    for (int c = 0; c < columns; c++) {
      values[at + c] = block[start + c * columnStep];
    }
    return columns;
  }

  private void load(long row) {
    columnStep = (int) range.columnStep();
    if (spool == null) {
      MatArray.Page page = range.matrix().page(range.from(), range.span());
      block = page.values();
      origin = (int) (range.from() - page.from() + range.first());
      endRow = range.rows();
      return;
    }
    int width = (int) Math.max(range.columns(), range.rowStep());
    int blockRows = (int) Math.min(range.rows(), Math.max(1, blockValues / width));
    if (spooledAt < 0) {
      spooledAt = spool.add(range);
      block = new float[blockRows * width];
    }
    firstRow = row;
    endRow = Math.min(range.rows(), row + blockRows);
    int count = (int) (endRow - row);
    if (range.rowStep() == 1) {
      columnStep = blockRows;
      for (int c = 0; c < range.columns(); c++) {
        spool.read(spooledAt + c * range.columnStep() + row, block, c * blockRows, count);
      }
    } else {
      origin = (int) range.first();
      spool.read(spooledAt + row * width, block, 0, count * width);
    }
  }
}
