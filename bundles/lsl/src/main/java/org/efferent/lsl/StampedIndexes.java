package org.efferent.lsl;

/**
 * Numbers a stream's samples, and finds its gaps from their time stamps.
 *
 * <p>Some senders compute their stamps from a counter, and those show a single lost sample. Others
 * stamp a chunk as they send it, so that a late chunk looks like a gap; there only a long one
 * counts.
 */
final class StampedIndexes {
  /** How far a computed stamp may be from its place, in periods. */
  private static final double EXACT = 0.01;

  private static final double EXACT_SECONDS = 1;

  private final double rateHz;
  private final double longGapPeriods;
  private long index = -1;
  private double last;
  private long exactSteps;

  StampedIndexes(double rateHz, double longGapMs) {
    this.rateHz = rateHz;
    longGapPeriods = Math.max(2, longGapMs / 1000 * rateHz);
  }

  /** The index of the next sample. */
  long next(double stamp) {
    double periods = index < 0 ? 1 : (stamp - last) * rateHz;
    last = stamp;
    long steps = Math.round(periods);
    boolean whole = steps >= 1 && Math.abs(periods - steps) < EXACT;
    boolean gap = (whole && exactSteps >= EXACT_SECONDS * rateHz) || periods - 1 > longGapPeriods;
    exactSteps = whole && (gap || steps == 1) ? exactSteps + 1 : 0;
    // An inlet is given up after a silence, so a longer jump is a clock that was set.
    boolean possible = periods <= 2 * LslAcquisition.SILENT_SECONDS * rateHz;
    index += gap && possible ? steps : 1;
    return index;
  }
}
