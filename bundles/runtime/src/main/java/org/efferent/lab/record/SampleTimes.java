package org.efferent.lab.record;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;

/**
 * Ties a recording's samples to the time of day. Samples only ever come late, so each entry goes by
 * the promptest arrival of half a second. Later entries show how the source's clock drifts.
 */
final class SampleTimes {
  private static final double MEASURED_SECONDS = 0.5;
  private static final double EVERY_SECONDS = 10;

  private final double rateHz;
  private long index;
  private long earliestNanos = Long.MAX_VALUE;

  /** The text of an entry, and the sample that it is about. */
  record Entry(long index, String text) {}

  SampleTimes(double rateHz) {
    this.rateHz = rateHz;
  }

  /** Takes an arrival, and gives whether an entry is due. */
  boolean arrived(long sample, long nanos) {
    if (sample < index) {
      return false;
    }
    if (earliestNanos == Long.MAX_VALUE && index > 0) {
      index = sample;
    }
    double seconds = (sample - index) / rateHz;
    earliestNanos = Math.min(earliestNanos, nanos - Math.round(seconds * 1e9));
    return seconds >= MEASURED_SECONDS;
  }

  /** The entry for the arrivals since the last, if any, given the same moment on both clocks. */
  Optional<Entry> take(Instant now, long nowNanos) {
    if (earliestNanos == Long.MAX_VALUE) {
      return Optional.empty();
    }
    Instant taken = now.minusNanos(nowNanos - earliestNanos).truncatedTo(ChronoUnit.MICROS);
    Entry entry =
        new Entry(index, String.format(Locale.ROOT, "%s %.6f", taken, earliestNanos / 1e9));
    index += Math.max(1, Math.round(EVERY_SECONDS * rateHz));
    earliestNanos = Long.MAX_VALUE;
    return Optional.of(entry);
  }
}
