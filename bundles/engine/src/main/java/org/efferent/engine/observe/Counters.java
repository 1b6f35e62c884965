package org.efferent.engine.observe;

import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.efferent.engine.Status.Counts;
import org.efferent.engine.Status.Latency;

/** Totals that outlive any swap. Counting allocates nothing and takes no lock. */
public final class Counters {
  private static final long LONGEST_NANOS = 60_000_000_000L;
  private static final int DIGITS = 2;

  public final AtomicLong samples = new AtomicLong();
  public final AtomicLong lostSamples = new AtomicLong();
  public final AtomicLong decisions = new AtomicLong();
  public final AtomicLong missed = new AtomicLong();
  public final AtomicLong late = new AtomicLong();
  public final AtomicLong swaps = new AtomicLong();

  private final Recorder recent = new Recorder(LONGEST_NANOS, DIGITS);
  private final Histogram total = new Histogram(LONGEST_NANOS, DIGITS);

  public void latency(long nanos) {
    recent.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
  }

  public synchronized void restartLatency() {
    recent.reset();
    total.reset();
  }

  public synchronized Counts snapshot() {
    total.add(recent.getIntervalHistogram());
    Latency latency =
        new Latency(
            ms(total.getValueAtPercentile(50)),
            ms(total.getValueAtPercentile(99)),
            ms(total.getMaxValue()));
    return new Counts(
        samples.get(), lostSamples.get(), decisions.get(), missed.get(), swaps.get(), latency);
  }

  private static double ms(long nanos) {
    return Math.round(nanos / 1e3) / 1e3;
  }
}
