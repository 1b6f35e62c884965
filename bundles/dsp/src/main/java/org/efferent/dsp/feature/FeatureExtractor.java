package org.efferent.dsp.feature;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.efferent.dsp.RowProcessor;

/**
 * Applies features to each column of a window. It sees from the values themselves whether a window
 * is the last one moved on, so lost samples, or a stage that alters windows, cannot mislead it.
 */
final class FeatureExtractor extends RowProcessor {

  /** Each chunk costs a few samples' work in every window, so shorter steps are not worth it. */
  private static final int SHORTEST_STEP = 4;

  /** Wider frames are summed afresh, which bounds the memory kept between windows. */
  private static final int WIDEST_KEPT = 1 << 20;

  private final FeatureFormulas formulas;
  private final int columns;
  private final int fullRows;

  /** One a column where windows share samples; else one that the columns use in turn. */
  private final ChannelWindow[] segments;

  /** The values with which the next window should begin; none where nothing is shared. */
  private final float[] overlap;

  private boolean mayContinue;

  FeatureExtractor(FeatureFormulas formulas, Signal input, Signal output) {
    super(output);
    this.formulas = formulas;
    fullRows = input.rows();
    columns = input.width() / fullRows;
    long rowsBetween = Math.round(input.rowRateHz() / input.rateHz());
    boolean shares =
        rowsBetween >= SHORTEST_STEP && rowsBetween < fullRows && input.width() <= WIDEST_KEPT;
    int step = shares ? (int) rowsBetween : fullRows;
    overlap = new float[(fullRows - step) * columns];
    segments = new ChannelWindow[shares ? columns : 1];
    Arrays.setAll(segments, c -> new ChannelWindow(fullRows, columns, step));
  }

  @Override
  protected void compute(float[] in, int rows, float[] out) {
    int shared = overlap.length;
    boolean full = rows == fullRows;
    boolean slid = mayContinue && full && Arrays.equals(overlap, 0, shared, in, 0, shared);
    for (int column = 0; column < columns; column++) {
      ChannelWindow segment = segments[column % segments.length];
      if (slid) {
        segment.slide(in);
      } else {
        segment.load(in, column, rows);
      }
      formulas.write(segment, out, column, columns);
    }
    mayContinue = full && shared > 0;
    System.arraycopy(in, fullRows * columns - shared, overlap, 0, shared);
  }
}
