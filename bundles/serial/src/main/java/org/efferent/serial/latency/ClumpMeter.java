package org.efferent.serial.latency;

/**
 * Measures the time from one clump of arrivals to the next. A lone hold-up is no clumping, so it
 * takes three in a row. One thread feeds it, with no allocation; any thread may read it.
 */
public final class ClumpMeter {
  /** Clumps further apart than this delay a decision by more than a usual step. */
  public static final double HARMLESS_MS = 40;

  private static final long QUIET_NANOS = 10_000_000;

  /** Arrivals that go on for this long with no quiet are a steady stream. */
  private static final long STEADY_NANOS = 100_000_000;

  private final long[] periods = new long[3];
  private boolean begun;
  private long lastNanos;
  private long clumpNanos;
  private long clumps;
  private volatile long periodNanos;

  /** Takes the time of the newest arrival, which may be the same as before. */
  public void arrived(long nanos) {
    if (!begun) {
      begun = true;
      clumpNanos = nanos;
    } else if (nanos - lastNanos >= QUIET_NANOS) {
      periods[(int) (clumps++ % periods.length)] = nanos - clumpNanos;
      clumpNanos = nanos;
      if (clumps >= periods.length) {
        periodNanos = Math.min(periods[0], Math.min(periods[1], periods[2]));
      }
    } else if (nanos - clumpNanos > STEADY_NANOS) {
      clumpNanos = nanos;
      clumps = 0;
      periodNanos = 0;
    }
    lastNanos = nanos;
  }

  /** The shortest of the last three times between clumps, or zero for a steady stream. */
  public long clumpMs() {
    return Math.round(periodNanos / 1e6);
  }
}
