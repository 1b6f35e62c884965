package org.efferent.recording.csv;

/** Puts one cursor's rows on the sampling grid, leaving room for the samples that were lost. */
interface RowPlacement extends AutoCloseable {
  double MAX_INDEX = 1e15;

  /** How many samples were lost just before the row that the column has reached. */
  double lostBefore(TimeColumn times, long index);

  @Override
  default void close() {}
}
