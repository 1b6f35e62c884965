package org.efferent.recording.matlab;

import java.util.Arrays;
import org.efferent.recording.matlab.file.MatArray;
import org.jspecify.annotations.Nullable;

/** Gives a track's rows in rising order, from a page in the heap or from blocks of a spool. */
final class ArrayColumnReader {
  private final ArrayColumns track;
  private final @Nullable FloatSpoolFile spool;
  private final int blockValues;
  private float[] block = {};
  private long spooledAt = -1;
  private long firstRow;
  private long endRow;
  private int origin;
  private int columnStep;

  ArrayColumnReader(ArrayColumns track, @Nullable FloatSpoolFile spool, int blockValues) {
    this.track = track;
    this.spool = spool;
    this.blockValues = blockValues;
  }

  /** Puts a row at a place in an array, NaN past the track's end, and returns its width. */
  int read(long row, float[] values, int at) {
    int columns = track.columns();
    if (row >= track.rows()) {
      Arrays.fill(values, at, at + columns, Float.NaN);
      return columns;
    }
    if (row >= endRow) {
      load(row);
    }
    int start = origin + (int) ((row - firstRow) * track.rowStep());
    for (int c = 0; c < columns; c++) {
      values[at + c] = block[start + c * columnStep];
    }
    return columns;
  }

  private void load(long row) {
    columnStep = (int) track.columnStep();
    if (spool == null) {
      MatArray.Page page = track.matrix().page(track.from(), track.span());
      block = page.values();
      origin = (int) (track.from() - page.from() + track.first());
      endRow = track.rows();
      return;
    }
    int width = (int) Math.max(track.columns(), track.rowStep());
    int blockRows = (int) Math.min(track.rows(), Math.max(1, blockValues / width));
    if (spooledAt < 0) {
      spooledAt = spool.add(track);
      block = new float[blockRows * width];
    }
    firstRow = row;
    endRow = Math.min(track.rows(), row + blockRows);
    int count = (int) (endRow - row);
    if (track.rowStep() == 1) {
      columnStep = blockRows;
      for (int c = 0; c < track.columns(); c++) {
        spool.read(spooledAt + c * track.columnStep() + row, block, c * blockRows, count);
      }
    } else {
      origin = (int) track.first();
      spool.read(spooledAt + row * width, block, 0, count * width);
    }
  }
}
