package org.efferent.engine.safety;

import org.jspecify.annotations.Nullable;

/**
 * What is wrong with the pipeline. A fault clears after a second in which nothing was wrong.
 *
 * @param fault the first cause that still holds; null when all is well
 * @param causeNanos when that was last seen
 * @param faultNanos when any fault was last seen
 * @param started whether the stream has ever been healthy
 */
record Health(@Nullable Fault fault, long causeNanos, long faultNanos, boolean started) {
  static final Health AT_START =
      new Health(new Fault(Fault.Code.STARTING, "nothing runs yet"), 0, 0, false);
  static final Health GOOD = new Health(null, 0, 0, true);

  private static final long SETTLE_NANOS = 1_000_000_000L;

  /** Takes a fault, and keeps the first cause in front of what follows from it. */
  Health with(Fault seen, long nanos) {
    return yieldsTo(seen, nanos)
        ? new Health(seen, nanos, nanos, started)
        : new Health(fault, causeNanos, nanos, started);
  }

  private boolean yieldsTo(Fault seen, long nanos) {
    if (fault == null || fault.code() == seen.code() || nanos - causeNanos >= SETTLE_NANOS) {
      return true;
    }
    int says = seen.code().rank.compareTo(fault.code().rank);
    return started ? says > 0 : says >= 0;
  }

  /** Whether a fault may be cleared, given that nothing is wrong at this moment. */
  boolean hasSettled(long nanos) {
    return fault != null && (!started || nanos - faultNanos >= SETTLE_NANOS);
  }
}
