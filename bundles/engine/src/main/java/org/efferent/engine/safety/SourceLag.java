package org.efferent.engine.safety;

import org.efferent.api.device.SampleClock;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Judges how old an open source's samples are, from their indexes against the clock.
 *
 * <p>A sample is due one period after the one before it, plus what a slow oscillator may add, and
 * never later than it came. Its lag is how long after that it arrived. Clumps and hold-ups that are
 * made up for leave no trace, and a source that is too slow falls further and further behind.
 *
 * <p>One thread calls it, and it allocates nothing until it is asked for the fault.
 */
public final class SourceLag {
  /** How far USB, a radio or a network moves an arrival in ordinary use. */
  private static final long JITTER_NANOS = 40_000_000;

  /** A smaller change of the measured rate is not worth a new sentence. */
  private static final double RATE_CHANGE = 0.005;

  private final double rateHz;
  private final double periodNanos;
  private final SampleClock clock;
  private final RateEstimator pace;
  private long newest = -1;
  private long arrivalNanos;
  private double lagNanos;
  private double limitNanos;
  private double gainedNanos;
  private boolean behind;
  private boolean ahead;
  private @Nullable Fault fault;
  private boolean saidBehind;
  private double saidHz;

  /** A judge that takes the first samples to be prompt, until later ones show otherwise. */
  public SourceLag(double rateHz, SampleClock clock) {
    this.rateHz = rateHz;
    this.clock = clock;
    periodNanos = 1e9 / rateHz;
    pace = new RateEstimator(periodNanos, clock.fast());
  }

  /**
   * Takes the newest sample of those that have just been read.
   *
   * @param nanos when it arrived
   * @param limitMs the lag that is too much
   */
  public void observe(long index, long nanos, double limitMs) {
    if (index <= newest) {
      return;
    }
    limitNanos = Math.max(JITTER_NANOS, limitMs * 1e6);
    double elapsed = nanos - arrivalNanos;
    double sampled = (index - newest) * periodNanos;
    double lag = newest < 0 ? 0 : lagNanos + elapsed - sampled * (1 + clock.slow());
    // Samples that come before they are due show that the earlier ones were older than they seemed.
    gainedNanos += newest < 0 ? 0 : sampled - elapsed + Math.max(0, lag) - lagNanos;
    if (pace.observe(index, nanos)) {
      lag -= clock.countsLosses() ? 0 : pace.pausedNanos();
      gainedNanos = 0;
    }
    newest = index;
    arrivalNanos = nanos;
    lagNanos = Math.max(0, lag);
    behind = lagNanos > (behind ? limitNanos / 2 : limitNanos);
    ahead = pace.isTooFast() || gainedNanos > limitNanos + clock.fast() * RateEstimator.SPAN_NANOS;
  }

  /** Whether the samples are too old to act on. It lasts until half of the limit is made up. */
  public boolean isFault() {
    return behind || ahead;
  }

  /** When the newest sample would have arrived if nothing had held it up. */
  public long dueNanos() {
    return arrivalNanos - Math.round(lagNanos);
  }

  /**
   * When the newest sample counts as having arrived, so that a command from a late one expires
   * sooner. A lag beyond the limit is a fault of its own, and not a late decision as well.
   */
  public long datedNanos() {
    return arrivalNanos - Math.round(Math.max(0, Math.min(lagNanos, limitNanos) - JITTER_NANOS));
  }

  /** Samples a second, lost ones included, over the last two seconds; zero at first. */
  public double measuredHz() {
    return pace.measuredHz();
  }

  /** The fault's cause and its fix. It stays the same while they do. */
  public Fault fault(String source) {
    if (fault == null
        || behind != saidBehind
        || Math.abs(measuredHz() - saidHz) > RATE_CHANGE * saidHz) {
      saidBehind = behind;
      saidHz = measuredHz();
      fault = new Fault(Fault.Code.SOURCE_LAGGING, source + ": " + cause() + "; " + fix());
    }
    return fault;
  }

  private String cause() {
    String cause =
        behind
            ? "its samples are behind the clock"
            : "its samples come faster than real time, as old ones do";
    return measuredHz() == 0
        ? cause
        : "%s (measured rate %s Hz, stated %s Hz)"
            .formatted(cause, Messages.number(measuredHz()), Messages.number(rateHz));
  }

  private String fix() {
    return behind
        ? "check its connection and restart the sender, or correct its rate in the profile"
        : "wait for the backlog to end, or correct its rate in the profile";
  }
}
