package org.efferent.engine.safety;

/**
 * Measures a source's rate from the promptest arrival in each half second, which clumps and short
 * hold-ups do not move. A sample's delay is its arrival time less its index's time.
 */
final class RateEstimator {
  static final long SPAN_NANOS = 500_000_000;

  private static final int SPANS_KEPT = 5;

  /** One hold-up that is made up for makes at most two spans look fast. */
  private static final int FAST_SPANS = 3;

  /** A change of delay below this is no change. */
  private static final double STEADY_NANOS = 15e6;

  private final double periodNanos;
  private final double fast;

  /** The delay and index of the promptest arrival in each of the last spans. */
  private final double[] delays = new double[SPANS_KEPT];

  private final long[] indexes = new long[SPANS_KEPT];
  private long span = -1;
  private long originNanos;
  private long spanNanos;
  private double lastDelay;
  private int fastSpans;
  private double measuredHz;

  /** The sudden rises of delay in this span and the one before. */
  private double jumps;

  private double earlierJumps;
  private double pausing;
  private double paused;

  RateEstimator(double periodNanos, double fast) {
    this.periodNanos = periodNanos;
    this.fast = fast;
  }

  /** Takes an arrival, and tells whether it begins a new span. */
  boolean observe(long index, long nanos) {
    if (span < 0) {
      originNanos = nanos;
      lastDelay = -index * periodNanos;
    }
    boolean begins = span < 0 || nanos - spanNanos >= SPAN_NANOS;
    if (begins) {
      if (span > 0) {
        compareSpans(nanos - spanNanos);
      }
      span++;
      spanNanos = nanos;
      earlierJumps = jumps;
      jumps = 0;
    }
    double delay = nanos - originNanos - index * periodNanos;
    if (begins || delay < delays[slot(span)]) {
      delays[slot(span)] = delay;
      indexes[slot(span)] = index;
    }
    jumps += delay - lastDelay > STEADY_NANOS ? delay - lastDelay : 0;
    lastDelay = delay;
    return begins;
  }

  private void compareSpans(long lengthNanos) {
    double rise = delays[slot(span)] - delays[slot(span - 1)];
    fastSpans = -rise > fast * lengthNanos ? Math.min(FAST_SPANS, fastSpans + 1) : 0;
    boolean steady = Math.abs(rise) <= STEADY_NANOS;
    paused = steady ? pausing : 0;
    pausing = steady ? 0 : Math.max(0, pausing + Math.min(rise, earlierJumps + jumps));

    int oldest = slot(Math.max(0, span - SPANS_KEPT + 1));
    long samples = indexes[slot(span)] - indexes[oldest];
    double nanos = samples * periodNanos + delays[slot(span)] - delays[oldest];
    measuredHz = Math.round(samples * 1e10 / Math.max(1, nanos)) / 10.0;
  }

  private static int slot(long span) {
    return (int) (span % SPANS_KEPT);
  }

  /** The delay that came in pauses, if the span that has just ended kept the rate again. */
  double pausedNanos() {
    return paused;
  }

  boolean isTooFast() {
    return fastSpans == FAST_SPANS;
  }

  double measuredHz() {
    return measuredHz;
  }
}
