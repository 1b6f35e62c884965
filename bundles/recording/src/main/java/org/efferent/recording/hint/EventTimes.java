package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;

/** Places the times of an events file on a take's samples. */
final class EventTimes {
  /** The auxiliary in which a format gives each sample's own time, from the take's start. */
  private static final String STAMPS = "timestamp";

  /** Milliseconds are assumed only if the events then reach this far into the take. */
  private static final double LEAST_REACH = 0.1;

  /** Stamps that run this many times longer than the take are not in seconds. */
  private static final double MOST_STRETCH = 4;

  private final List<String> notices = new ArrayList<>();
  private final double perSecond;
  private final double[] seconds;

  /**
   * Reads the take through, and refuses times that lie outside it.
   *
   * @param stated how many of the times' unit make a second; NaN if the file does not say
   * @param fromFirstSample whether they count from there, and not in the take's own clock
   */
  EventTimes(Recording take, double[] times, double stated, boolean fromFirstSample, String file) {
    double start = fromFirstSample ? 0 : take.startSeconds();
    double length = length(take);
    perSecond = Double.isNaN(stated) ? unit(times, start, length) : stated;
    seconds = since(start, times, perSecond);
    long outside = times.length - inside(seconds, length);
    if (length > 0 && outside == times.length) {
      throw new RefusedException(
          "%s has no event during %s, which runs for %s s from time %s; give times in that clock,"
              + " or name the column onset to count from the first sample",
          file, take.name(), Messages.number(length), Messages.number(start));
    }
    if (Double.isNaN(stated) && perSecond > 1) {
      notices.add("its events' times were taken as milliseconds");
    }
    if (outside > 0) {
      notices.add(outside + " of its " + times.length + " events begin outside it");
    }
    if (!fromFirstSample && isStamped(take, length)) {
      follow(take);
    }
  }

  private static double length(Recording take) {
    long span = 0;
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        span = cursor.index() + 1;
      }
    }
    return span / take.signal().rateHz();
  }

  private static double unit(double[] times, double start, double length) {
    long asSeconds = inside(since(start, times, 1), length);
    double[] asMs = since(start, times, 1000);
    boolean reaches = Arrays.stream(asMs).anyMatch(time -> time > LEAST_REACH * length);
    boolean fitsBetter = 2 * asSeconds <= times.length && inside(asMs, length) > asSeconds;
    return fitsBetter && (reaches || asSeconds == 0) ? 1000 : 1;
  }

  private static double[] since(double start, double[] times, double perSecond) {
    return Arrays.stream(times).map(time -> time / perSecond - start).toArray();
  }

  private static long inside(double[] seconds, double length) {
    return Arrays.stream(seconds).filter(time -> time >= 0 && time < length).count();
  }

  /** Whether it has stamps of that kind, and not a file's own column that shares their name. */
  private static boolean isStamped(Recording take, double length) {
    int column = take.auxiliaries().indexOf(STAMPS);
    if (column < 0) {
      return false;
    }
    DoubleSummaryStatistics stamps = new DoubleSummaryStatistics();
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        float stamp = cursor.auxiliaries()[column];
        if (!Float.isNaN(stamp)) {
          stamps.accept(stamp);
        }
      }
    }
    return Math.abs(stamps.getMin()) < 1 && stamps.getMax() < MOST_STRETCH * length;
  }

  /** Stamps drift from the sampling grid, so each event moves to the first sample stamped after. */
  private void follow(Recording take) {
    int stamps = take.auxiliaries().indexOf(STAMPS);
    List<Integer> waiting =
        IntStream.range(0, seconds.length)
            .filter(row -> seconds[row] >= 0)
            .boxed()
            .sorted((a, b) -> Double.compare(seconds[a], seconds[b]))
            .toList();
    int placed = 0;
    try (Cursor cursor = take.read()) {
      while (placed < waiting.size() && cursor.next()) {
        float stamp = cursor.auxiliaries()[stamps];
        while (placed < waiting.size() && (float) seconds[waiting.get(placed)] <= stamp) {
          seconds[waiting.get(placed++)] = cursor.index() / take.signal().rateHz();
        }
      }
    }
  }

  /** When an event begins, counted from sample zero. */
  double seconds(int row) {
    return seconds[row];
  }

  double perSecond() {
    return perSecond;
  }

  List<String> notices() {
    return List.copyOf(notices);
  }
}
