package org.efferent.acquisition.scorpius;

/**
 * A unit's clock as the computer sees it: which of its frames is being sampled at any moment.
 *
 * <p>A frame's lag is its arrival time less its index, both counted in frames. Delays only ever add
 * to it, so the clock is the line that runs under all the lags and as close to them as it can: an
 * edge of their lower convex hull. Clumps and late arrivals lie above that edge and do not move it.
 */
final class UnitClock {
  private static final double PERIOD_SECONDS = 0.5;
  private static final int PERIODS = 64;
  private static final int PERIODS_FOR_A_SLOPE = 4;

  /** A ceramic resonator can be off by half of this. */
  private static final double MOST_DRIFT = 0.01;

  /** A lag that shifts by this much for good means that frames went uncounted. */
  private static final double STEP_SECONDS = 0.005;

  private static final int PERIODS_FOR_A_STEP = 3;

  final double rateHz;

  /** Whether the counter tells every loss, so that a lag that grows can only be a backlog. */
  final boolean countsLosses;

  private final long originNanos;
  private final double step;

  /** The time and lag of the promptest arrival in each period, oldest first. */
  private final double[] times = new double[PERIODS];

  private final double[] lags = new double[PERIODS];
  private final int[] hull = new int[PERIODS];
  private int periods;
  private int latePeriods;
  private double periodEnd;
  private double anchorTime;
  private double anchorLag;
  private volatile double slope;

  /** Where the line would be if it had risen no faster than drift explains, and when. */
  private double driftLag = Double.POSITIVE_INFINITY;

  private double driftTime;

  /** How far the line is above that. */
  private double backlog;

  UnitClock(double rateHz, boolean countsLosses, long originNanos) {
    this.countsLosses = countsLosses;
    this.rateHz = rateHz;
    this.originNanos = originNanos;
    step = Math.max(2, STEP_SECONDS * rateHz);
  }

  /** The index, with its fraction, of the newest frame that could have arrived by a time. */
  double indexAt(long nanos) {
    double time = time(nanos);
    return time - lagAt(time);
  }

  /**
   * The index, with its fraction, at the moment when another unit takes one of its own. A backlog
   * does not move it, so a unit that falls behind holds back the stream, where the engine sees it.
   */
  double indexWhen(UnitClock other, long index) {
    double time = (index + other.lagAt(0) - other.backlog) / (1 - other.slope);
    return time - lagAt(time) + backlog;
  }

  /** How fast the unit's clock runs against the computer's, in parts a million. */
  double ppm() {
    return -slope * 1e6;
  }

  /** Forgets where the line is, but not its slope. */
  void restart() {
    periods = 0;
    latePeriods = 0;
  }

  /** Notes that a frame had arrived by a time. */
  void observe(long nanos, long index) {
    double time = time(nanos);
    double lag = time - index;
    if (periods > 0 && time >= periodEnd) {
      endPeriod();
    }
    double excess = lag - lagAt(time);
    if (excess < -step) {
      restart();
    }
    if (periods == 0 || excess < 0) {
      anchorTime = time;
      anchorLag = lag;
    }
    if (countsLosses) {
      driftLag = Math.min(lagAt(time), driftLag + MOST_DRIFT / 2 * (time - driftTime));
      driftTime = time;
      backlog = lagAt(time) - driftLag;
    }
    if (periods == 0 || time >= periodEnd) {
      periods++;
      periodEnd = time + PERIOD_SECONDS * rateHz;
    } else if (excess >= lags[periods - 1] - lagAt(times[periods - 1])) {
      return;
    }
    times[periods - 1] = time;
    lags[periods - 1] = lag;
  }

  private void endPeriod() {
    boolean late = lags[periods - 1] - lagAt(times[periods - 1]) > step;
    latePeriods = late && periods > PERIODS_FOR_A_SLOPE ? latePeriods + 1 : 0;
    if (latePeriods == PERIODS_FOR_A_STEP) {
      restart();
    } else if (latePeriods == 0 && periods >= PERIODS_FOR_A_SLOPE) {
      fit();
    }
    if (periods == PERIODS) {
      periods--;
      System.arraycopy(times, 1, times, 0, periods);
      System.arraycopy(lags, 1, lags, 0, periods);
    }
  }

  /** Of all lines under the lags, the nearest on average is the hull's edge at the middle. */
  private void fit() {
    int corners = 0;
    for (int p = 0; p < periods; p++) {
      while (corners > 1
          && rise(hull[corners - 2], hull[corners - 1]) >= rise(hull[corners - 2], p)) {
        corners--;
      }
      hull[corners++] = p;
    }
    double middle = (times[0] + times[periods - 1]) / 2;
    int edge = 0;
    while (edge + 2 < corners && times[hull[edge + 1]] < middle) {
      edge++;
    }
    slope = Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, rise(hull[edge], hull[edge + 1])));
    anchorTime = times[hull[edge + 1]];
    anchorLag = lags[hull[edge + 1]];
  }

  private double rise(int from, int to) {
    return (lags[to] - lags[from]) / (times[to] - times[from]);
  }

  private double lagAt(double time) {
    return anchorLag + slope * (time - anchorTime);
  }

  private double time(long nanos) {
    return (nanos - originNanos) * rateHz / 1e9;
  }
}
