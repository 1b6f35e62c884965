package org.efferent.recording.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * The sampling grid that the first times of a file lie on.
 *
 * @param startSeconds the first row's time
 * @param originSeconds where the grid puts the first row
 * @param slackSeconds how late a row may be before samples count as lost
 * @param coarse whether times are so rounded or clumped that rows may share one
 */
record SamplingGrid(
    double rateHz, double startSeconds, double originSeconds, double slackSeconds, boolean coarse) {
  static final int PROBED_ROWS = 8192;
  private static final double FINEST_SECONDS = 1e-6;
  private static final double MIN_RATE_HZ = 0.01;
  private static final double MAX_RATE_HZ = 1e6;
  private static final double SLACK_PERIODS = 0.7;

  /** Fewer odd steps than this are accidents, and not the way that the clock was written. */
  private static final int HABIT = 8;

  static SamplingGrid of(double[] times) {
    if (times.length < 2) {
      throw new RefusedException("it has fewer than two samples, so no rate; record for longer");
    }
    double[] steps =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    Arrays.sort(steps);
    double usual = steps[(steps.length - 1) / 2];
    long odd = Arrays.stream(steps).filter(s -> Math.abs(s - usual) > 0.45 * usual).count();
    int habit = Math.max(HABIT, steps.length / 200);
    if (odd >= habit) {
      // Rounding and jitter keep to a line through the rows; lost samples wander from it.
      double longest = steps[steps.length - habit];
      Line line = Line.fit(times, 2.5 * longest);
      if (line.period() > 0 && line.scatter() <= 1.2 * longest) {
        return on(line, times[0], 0.75 * line.scatter(), steps[habit - 1] == 0);
      }
    }
    if (usual == 0) {
      throw new RefusedException(
          "its times repeat, so they give no rate; save more decimals, or give --rate");
    }
    return on(Line.fit(times, 1.5 * usual), times[0], 0, false);
  }

  private static SamplingGrid on(Line line, double start, double slack, boolean coarse) {
    double measured = 1 / line.period();
    double rateHz =
        Double.isFinite(measured)
            ? roundest(measured, measured * (line.scatter() + FINEST_SECONDS) / line.span())
            : measured;
    if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
      throw new RefusedException(
          "its times give %s Hz, outside %s to %s; give time in seconds, or name the column time_ms",
          Messages.number(rateHz), Messages.number(MIN_RATE_HZ), Messages.number(MAX_RATE_HZ));
    }
    return new SamplingGrid(
        rateHz, start, line.origin(), Math.max(slack, SLACK_PERIODS / rateHz), coarse);
  }

  static double nearestPowerOfTwo(double value) {
    return Math.pow(2, Math.rint(Math.log(value) / Math.log(2)));
  }

  /** The rate of fewest digits within a tolerance, counting a power of two as nearly round. */
  private static double roundest(double rateHz, double tolerance) {
    double powerOfTwo = nearestPowerOfTwo(rateHz);
    for (int digits = 1; digits < 10; digits++) {
      double rounded = new BigDecimal(rateHz, new MathContext(digits)).doubleValue();
      if (Math.abs(rounded - rateHz) <= tolerance) {
        return rounded;
      }
      if (Math.abs(powerOfTwo - rateHz) <= tolerance) {
        return powerOfTwo;
      }
    }
    return rateHz;
  }

  /**
   * A least-squares line of time against row, with one slope and an offset for each unbroken run.
   *
   * @param scatter the distance between the times furthest above and below it
   * @param span the duration of the longest run
   */
  private record Line(double period, double origin, double scatter, double span) {
    static Line fit(double[] times, double longestStep) {
      int[] bounds =
          IntStream.rangeClosed(0, times.length)
              .filter(i -> i == 0 || i == times.length || times[i] - times[i - 1] > longestStep)
              .toArray();
      double products = 0;
      double squares = 0;
      for (int run = 1; run < bounds.length; run++) {
        int first = bounds[run - 1];
        for (int i = first; i < bounds[run]; i++) {
          double fromMiddle = i - (first + bounds[run] - 1) / 2.0;
          products += fromMiddle * (times[i] - times[first]);
          squares += fromMiddle * fromMiddle;
        }
      }
      double period = products / squares;
      double origin = times[0];
      double scatter = 0;
      double span = 0;
      for (int run = 1; run < bounds.length; run++) {
        int first = bounds[run - 1];
        var errors =
            IntStream.range(first, bounds[run])
                .mapToDouble(i -> times[i] - times[first] - (i - first) * period)
                .summaryStatistics();
        origin += first == 0 ? errors.getAverage() : 0;
        scatter = Math.max(scatter, errors.getMax() - errors.getMin());
        span = Math.max(span, times[bounds[run] - 1] - times[first]);
      }
      return new Line(period, origin, scatter, span);
    }
  }
}
