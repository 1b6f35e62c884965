package org.efferent.recording.csv;

import org.efferent.support.Messages;

/** Places rows by times that alone give the rate, and so must keep to it. */
final class RegularPlacement implements RowPlacement {
  /** The share of a row's timing error that moves the grid, so that drift never makes a gap. */
  private static final double TRACKING = 1.0 / 64;

  private static final double EARLIEST_SLACKS = 6;

  private final SamplingGrid timing;
  private final StampUnit unit;
  private double seconds = Double.NEGATIVE_INFINITY;
  private double driftSeconds;

  RegularPlacement(SamplingGrid timing, StampUnit unit) {
    this.timing = timing;
    this.unit = unit;
  }

  @Override
  public double lostBefore(TimeColumn times, long index) {
    double now = unit.seconds(times.stamp());
    if (now <= seconds && !timing.coarse()) {
      throw times.refuse(
          "it repeats the row before; delete one row, save more decimals, or give --rate");
    }
    seconds = now;
    double late = now - timing.originSeconds() - driftSeconds - index / timing.rateHz();
    if (late < -EARLIEST_SLACKS * timing.slackSeconds()) {
      throw times.refuse(
          "rows now come faster than the first ones' "
              + Messages.number(timing.rateHz())
              + " Hz; split the file, or give --rate if it is only jitter");
    }
    double lost = late > timing.slackSeconds() && index > 0 ? Math.rint(late * timing.rateHz()) : 0;
    driftSeconds += TRACKING * (late - lost / timing.rateHz());
    return lost;
  }
}
