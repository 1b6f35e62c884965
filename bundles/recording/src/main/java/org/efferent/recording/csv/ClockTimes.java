package org.efferent.recording.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * Turns one column's dates and times of day into seconds, in order. They count from 1970 if the
 * first date can be read in only one way, and otherwise from the first midnight.
 */
final class ClockTimes {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:(?<date>\\d{1,4}[-/. ](?:\\d\\d?|[a-z]{3})[-/. ]\\d{1,4})(?:T|,? ++))?"
              + "(?<first>\\d\\d?):(?<second>[0-5]\\d)(?::(?<third>[0-5]\\d))?"
              + "(?:[.,:](?<fraction>\\d{1,12}))? ?(?<half>[AP]M)?"
              + " ?(?<zone>Z|UTC|[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?");
  private static final List<String> MONTHS =
      List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));
  private static final int DAY_SECONDS = 86_400;
  private static final int HOUR_SECONDS = 3600;

  private final Matcher form = FORM.matcher("");
  private String date = "";
  private long day;
  private double previous;
  private double wrapped;

  /** The seconds that a cell stands for, or a refusal that does not say where. */
  double seconds(String text) {
    if (!form.reset(text).matches()) {
      throw notATime(text);
    }
    String fraction = form.group("fraction");
    // A spreadsheet shows a time with a fraction as minutes and seconds only.
    boolean minutes = form.group("third") == null && fraction != null;
    double seconds = minutes ? 60 * field("first") + field("second") : secondsOfDay();
    seconds += fraction == null ? 0 : Long.parseLong(fraction) / Math.pow(10, fraction.length());
    String written = form.group("date");
    int cycle = minutes ? HOUR_SECONDS : DAY_SECONDS;
    if (written == null && seconds < previous - cycle / 2.0) {
      wrapped += cycle;
    } else if (written != null && !written.equals(date)) {
      turnTo(written);
    }
    previous = seconds;
    return (double) day * DAY_SECONDS + wrapped - zoneSeconds() + seconds;
  }

  private int secondsOfDay() {
    String half = form.group("half");
    int hour = field("first");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    return HOUR_SECONDS * hour + 60 * field("second") + field("third");
  }

  private int zoneSeconds() {
    String zone = form.group("zone");
    return zone == null || Character.isLetter(zone.charAt(0))
        ? 0
        : ZoneOffset.of(zone).getTotalSeconds();
  }

  private int field(String name) {
    String digits = form.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private void turnTo(String written) {
    long[] days = readings(written);
    if (days.length == 0) {
      throw notATime(written);
    }
    if (date.isEmpty()) {
      day = days.length == 1 ? days[0] : 0;
    } else {
      long[] steps =
          LongStream.of(readings(date))
              .flatMap(from -> LongStream.of(days).map(to -> to - from))
              .distinct()
              .toArray();
      boolean midnight = LongStream.of(steps).anyMatch(step -> step == 1);
      if (!midnight && steps.length > 1) {
        throw new RefusedException(
            "%s after %s may have the day or the month first; write dates like 2024-01-31",
            Messages.quote(written), Messages.quote(date));
      }
      day += midnight ? 1 : steps[0];
    }
    date = written;
  }

  /** The days since 1970 that a date may stand for. */
  private static long[] readings(String date) {
    String[] parts = date.split("[-/. ]", -1);
    int first = Integer.parseInt(parts[0]);
    int last = Integer.parseInt(parts[2]);
    boolean named = Character.isLetter(parts[1].charAt(0));
    int middle =
        named ? MONTHS.indexOf(parts[1].toLowerCase(Locale.ROOT)) + 1 : Integer.parseInt(parts[1]);
    if (parts[0].length() > 2) {
      return day(first, middle, last).toArray();
    }
    int year = last < 100 ? 2000 + last : last;
    LongStream monthFirst =
        named || date.contains(".") ? LongStream.empty() : day(year, first, middle);
    return LongStream.concat(day(year, middle, first), monthFirst).distinct().toArray();
  }

  private static LongStream day(int year, int month, int day) {
    try {
      return LongStream.of(LocalDate.of(year, month, day).toEpochDay());
    } catch (DateTimeException noSuchDay) {
      return LongStream.empty();
    }
  }

  private static RefusedException notATime(String text) {
    return new RefusedException(
        "%s is not a date or time; write it like 2024-01-31 14:05:09.250", Messages.quote(text));
  }
}
