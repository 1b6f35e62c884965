package org.efferent.engine.loop;

/**
 * Says how long a source may go unread between two decisions. Reading resumes before the sample
 * that completes a window is due, so a pause delays no decision.
 */
final class ReadingPauses {
  private static final long LONGEST_NANOS = 9_000_000;
  private static final long SHORTEST_NANOS = 2_000_000;

  /** The time in which the stages catch up before a decision. */
  private static final long LEAD_NANOS = 2_000_000;

  /** A source whose newest sample is older than this has more waiting. */
  private static final long CAUGHT_UP_NANOS = 3_000_000;

  /** A pause looks like silence to the watchdog, so it takes a tenth of that limit at most. */
  private static final double NANOS_A_WATCHDOG_MS = 100_000;

  private ReadingPauses() {}

  /**
   * The pause in nanoseconds, or zero.
   *
   * @param aheadNanos from the newest sample to the next decision's; NaN if that is not known
   * @param ageNanos how long ago the newest sample was due
   */
  static long nanos(double aheadNanos, long ageNanos, double watchdogMs) {
    double free = aheadNanos - ageNanos - LEAD_NANOS;
    double pause = Math.min(free, Math.min(LONGEST_NANOS, NANOS_A_WATCHDOG_MS * watchdogMs));
    return ageNanos < CAUGHT_UP_NANOS && pause >= SHORTEST_NANOS ? (long) pause : 0;
  }
}
