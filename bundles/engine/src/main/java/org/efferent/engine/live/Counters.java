package org.efferent.engine.live;

import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.efferent.engine.Status.Counts;
import org.efferent.engine.Status.Latency;

/** Totals that outlive any swap. Counting allocates nothing and takes no lock. */
final class Counters {
  private static final long LONGEST_NANOS = 60_000_000_000L;
  private static final int DIGITS = 2;

  final AtomicLong samples = new AtomicLong();
  final AtomicLong lostSamples = new AtomicLong();
  final AtomicLong decisions = new AtomicLong();
  final AtomicLong missed = new AtomicLong();
  final AtomicLong late = new AtomicLong();
  final AtomicLong swaps = new AtomicLong();

  private final Recorder recent = new Recorder(LONGEST_NANOS, DIGITS);
  private final Histogram total = new Histogram(LONGEST_NANOS, DIGITS);

  void latency(long nanos) {
    recent.recordValue(Math.max(0, Math.min(nanos, LONGEST_NANOS)));
  }

  synchronized void restartLatency() {
    recent.reset();
    total.reset();
  }

  synchronized Counts snapshot() {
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
