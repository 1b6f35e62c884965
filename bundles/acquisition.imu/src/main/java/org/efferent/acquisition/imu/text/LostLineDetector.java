package org.efferent.acquisition.imu.text;

/**
 * Finds lost lines from time stamps of any unit. A stamp far from the last may be damaged, so it is
 * believed only once the next line follows on from it.
 */
final class LostLineDetector {
  /** A step shorter than this many lines is jitter, or a coarse stamp's rounding. */
  private static final double JITTER = 1.6;

  private static final double SHORT_GAP = 5.5;
  private static final double ADAPTATION = 0.02;

  private final double rateHz;
  private double step;
  private double last;
  private double doubted = Double.NaN;
  private long lastNanos;

  LostLineDetector(LineLayout layout, double rateHz, long nanos) {
    this.rateHz = rateHz;
    step = layout.stampStep();
    last = layout.lastStamp();
    lastNanos = nanos;
  }

  /** How many samples a line lies after the last good one, or zero if it is in doubt. */
  long advance(double stamp, long nanos) {
    double lines = (stamp - last) / step;
    double linesByClock = (nanos - lastNanos) * rateHz / 1e9;
    long advance;
    if (lines > 0 && lines < JITTER) {
      step += ADAPTATION * (stamp - last - step);
      advance = 1;
    } else if (lines > 0 && lines < SHORT_GAP) {
      advance = Math.round(lines);
    } else if (stamp > doubted && stamp - doubted < SHORT_GAP * step) {
      // After a restart or a wrap-around, only the computer's clock can measure the gap.
      boolean credible = lines > 0 && lines < linesByClock + rateHz;
      advance = Math.max(2, Math.round(credible ? lines : linesByClock));
    } else {
      doubted = stamp;
      return 0;
    }
    doubted = Double.NaN;
    last = stamp;
    lastNanos = nanos;
    return advance;
  }
}
