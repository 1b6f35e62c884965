package org.efferent.recording.csv;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** What a time column counts in. */
enum StampUnit {
  SECONDS(1, "s|secs?|seconds?"),
  MILLISECONDS(1e3, "ms|msecs?|millis(ec)?|milliseconds?"),
  MICROSECONDS(1e6, "[u\u00b5]s(ecs?)?|micros(ec)?|microseconds?"),
  NANOSECONDS(1e9, "ns(ecs?)?|nanoseconds?"),
  MINUTES(1.0 / 60, "mins?|minutes?"),
  HOURS(1.0 / 3600, "hrs?|hours?"),
  /** A spreadsheet's date, saved as a number. */
  DAYS(1.0 / 86_400, "days");

  private static final double LOWEST_LIKELY_HZ = 8;
  private static final double HIGHEST_LIKELY_HZ = 30_000;
  private static final int STRIDE = 256;

  private final double perSecond;
  private final Pattern suffix;

  StampUnit(double perSecond, String spellings) {
    this.perSecond = perSecond;
    suffix = Pattern.compile("(?iu)(time|.*[ _/(\\[])?(" + spellings + ") *+[)\\]]?");
  }

  double seconds(double stamp) {
    return stamp / perSecond;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The unit that a column's name or form states. */
  static Optional<StampUnit> stated(CsvColumn column) {
    if (column.isClock()) {
      return Optional.of(SECONDS);
    }
    return Stream.of(values())
        .filter(
            unit ->
                unit.suffix.matcher(column.stated().unit()).matches()
                    || (!column.name().equalsIgnoreCase("times")
                        && unit.suffix.matcher(column.name()).matches()))
        .findFirst();
  }

  /** The unit that fits the user's rate, the calendar or a likely rate; a refusal if two do. */
  static StampUnit guess(double[] stamps, boolean plain, OptionalDouble rateHz) {
    double step = usualStep(stamps);
    if (!(step > 0)) {
      return SECONDS;
    }
    boolean serialDate = stamps[0] > 25_000 && stamps[0] < 80_000 && step < (plain ? 1e-6 : 2e-5);
    if (serialDate) {
      return DAYS;
    }
    List<StampUnit> units = List.of(SECONDS, MILLISECONDS, MICROSECONDS, NANOSECONDS);
    if (rateHz.isPresent()) {
      double wanted = step * rateHz.getAsDouble();
      return units.stream()
          .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(unit.seconds(wanted)))))
          .orElseThrow();
    }
    for (StampUnit unit : units) {
      double since1970 = unit.seconds(stamps[0]);
      if (since1970 > 1e9 && since1970 < 4e9 && unit.seconds(step) < 0.5) {
        return unit;
      }
    }
    // No muscle or nerve is sampled twice a second, so such times are not seconds.
    boolean slow = step >= 0.5 && stamps.length >= CsvColumn.TELLING_ROWS;
    return plain && !slow ? SECONDS : likely(units, step);
  }

  /** The mean step over a typical stretch, which neither clumps nor a few gaps disturb. */
  static double usualStep(double[] stamps) {
    int stride = Math.max(1, Math.min(STRIDE, stamps.length / 4));
    double[] steps =
        IntStream.range(stride, stamps.length)
            .mapToDouble(i -> (stamps[i] - stamps[i - stride]) / stride)
            .toArray();
    Arrays.sort(steps);
    return steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
  }

  private static StampUnit likely(List<StampUnit> units, double step) {
    List<StampUnit> likely =
        units.stream()
            .filter(
                u ->
                    u.perSecond / step >= LOWEST_LIKELY_HZ
                        && u.perSecond / step <= HIGHEST_LIKELY_HZ)
            .toList();
    if (likely.size() > 1) {
      StampUnit slow = likely.get(0);
      StampUnit fast = likely.get(1);
      throw new RefusedException(
          "its times may be %s (%s Hz) or %s (%s Hz); give --rate, or name the column like time_ms",
          slow.word(),
          Messages.number(slow.perSecond / step),
          fast.word(),
          Messages.number(fast.perSecond / step));
    }
    return likely.isEmpty() ? SECONDS : likely.get(0);
  }
}
