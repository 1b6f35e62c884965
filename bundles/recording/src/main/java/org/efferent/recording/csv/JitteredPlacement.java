package org.efferent.recording.csv;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;

/**
 * Places rows by stamps that may jitter, where the user has given the rate. Rows that were only
 * held up are followed by punctual ones, so samples count as lost when all the next rows are late.
 */
final class JitteredPlacement implements RowPlacement {
  private static final int LOOK_AHEAD_ROWS = 1024;
  private static final double LOOK_AHEAD_SECONDS = 1;

  /** How far the clock may fall behind in each period without making a gap. */
  private static final double CREEP = 0.002;

  /**
   * The pace of the stamps, which may differ a little from the user's rate.
   *
   * @param period in seconds
   * @param slack how many periods late the rows may stay
   */
  record Pace(double period, double slack) {
    private static final double AGREEMENT = 0.02;
    private static final double LEAST_SLACK = 0.7;

    static Pace of(double[] seconds, double rateHz) {
      double usual = StampUnit.usualStep(seconds);
      try {
        SamplingGrid timing = SamplingGrid.of(seconds);
        if (agree(timing.rateHz(), rateHz)) {
          return new Pace(1 / timing.rateHz(), timing.slackSeconds() * timing.rateHz());
        }
      } catch (RefusedException tooRough) {
        return rough(seconds, usual > 0 ? usual : 1 / rateHz);
      }
      return rough(seconds, usual > 0 ? usual : 1 / rateHz);
    }

    static boolean agree(double oneHz, double otherHz) {
      return Math.abs(oneHz / otherHz - 1) <= AGREEMENT;
    }

    private static Pace rough(double[] seconds, double period) {
      double[] errors =
          IntStream.range(1, seconds.length)
              .mapToDouble(i -> Math.abs((seconds[i] - seconds[i - 1]) / period - 1))
              .toArray();
      Arrays.sort(errors);
      double jitter = errors.length == 0 ? 0 : errors[(int) (0.995 * (errors.length - 1))];
      return new Pace(period, Math.max(LEAST_SLACK, jitter));
    }
  }

  private final Pace pace;
  private final StampUnit unit;
  private final TimeColumn ahead;

  /** For the rows from this one on: each one's time less its number, in periods. */
  private final double[] delays;

  private long row = -1;
  private long read;
  private double punctual = Double.POSITIVE_INFINITY;

  JitteredPlacement(CsvHeader header, Pace pace, StampUnit unit) {
    this.pace = pace;
    this.unit = unit;
    delays = new double[1 + (int) Math.min(LOOK_AHEAD_ROWS, LOOK_AHEAD_SECONDS / pace.period())];
    ahead = new TimeColumn(header, false);
  }

  @Override
  public double lostBefore(TimeColumn times, long index) {
    row++;
    while (read < row + delays.length && ahead.next()) {
      delays[(int) (read % delays.length)] = unit.seconds(ahead.stamp()) / pace.period() - read;
      read++;
    }
    double delay = delays[(int) (row % delays.length)];
    if (Double.isNaN(delay)) {
      return 0;
    }
    if (Double.isInfinite(punctual)) {
      punctual = leastDelay(Double.NEGATIVE_INFINITY);
    }
    double late = leastDelay(punctual + pace.slack()) - punctual;
    double lost = late > pace.slack() ? Math.rint(late) : 0;
    punctual = Math.min(punctual + lost + CREEP, delay);
    return lost;
  }

  /** The least delay among the next rows, or the first that is small enough. */
  private double leastDelay(double enough) {
    double least = Double.POSITIVE_INFINITY;
    for (long next = row; next < read && least > enough; next++) {
      double delay = delays[(int) (next % delays.length)];
      least = delay < least ? delay : least;
    }
    return least;
  }

  @Override
  public void close() {
    ahead.close();
  }
}
