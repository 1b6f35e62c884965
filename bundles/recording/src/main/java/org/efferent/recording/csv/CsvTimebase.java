package org.efferent.recording.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/**
 * A file's rate and start, from its time column, the user, or both.
 *
 * @param stamped whether the file's time stamps may stray from the grid
 * @param strict whether the times alone give the rate
 * @param placements makes one for each cursor
 */
record CsvTimebase(
    double rateHz,
    double startSeconds,
    StampUnit unit,
    boolean stamped,
    boolean strict,
    Supplier<RowPlacement> placements,
    List<String> notices) {
  /** How far a device's clock and a computer's may disagree. */
  private static final double CLOCK_ERROR = 1e-3;

  /** How far the pace at which rows arrive may stray from the rate. */
  private static final double ARRIVAL_ERROR = 1e-2;

  /**
   * Finds the rate: the user's, or else the maker's, or else that of the times or the titles.
   *
   * @param makersHz NaN if no maker's heading states one
   */
  static CsvTimebase of(CsvHeader header, OptionalDouble givenHz, double makersHz) {
    Path file = header.location().file();
    OptionalDouble rateHz =
        givenHz.isPresent() || Double.isNaN(makersHz)
            ? givenHz
            : OptionalDouble.of(HeaderLimits.rate(file, makersHz));
    OptionalDouble likelyHz = rateHz.isPresent() ? rateHz : StatedRate.above(header.location());
    List<String> notices = new ArrayList<>();
    if (rateHz.isPresent() && !Double.isNaN(makersHz) && rateHz.getAsDouble() != makersHz) {
      notices.add("it states " + Messages.number(makersHz) + " Hz, but --rate is used");
    }
    if (header.time() == CsvHeader.ABSENT) {
      if (likelyHz.isEmpty()) {
        throw new RefusedException(
            "%s has no header that names a time column, so no rate; give it in hertz, as in --rate 1000",
            file);
      }
      if (rateHz.isEmpty()) {
        notices.add("its rate is taken from the title rows; --rate sets another");
      }
      return counted(header, HeaderLimits.rate(file, likelyHz.getAsDouble()), 0, notices);
    }
    return timed(header, rateHz, likelyHz, !Double.isNaN(makersHz), notices);
  }

  private static CsvTimebase timed(
      CsvHeader header,
      OptionalDouble rateHz,
      OptionalDouble likelyHz,
      boolean makers,
      List<String> notices) {
    double[] stamps = firstStamps(header, rateHz.isEmpty());
    try {
      Optional<StampUnit> stated = StampUnit.stated(header.columns().get(header.time()));
      StampUnit unit = stated.orElseGet(() -> unit(header, stamps, rateHz, likelyHz));
      if (stated.isEmpty() && !makers && !(header.isPlain() && unit == StampUnit.SECONDS)) {
        notices.add(
            header.describe(header.time())
                + " is taken for the time in "
                + unit.word()
                + (header.isPlain() && rateHz.isEmpty()
                    ? "; name it time_s if it is in seconds"
                    : ""));
      }
      double[] seconds = DoubleStream.of(stamps).map(unit::seconds).toArray();
      if (rateHz.isPresent()) {
        return given(header, unit, seconds, rateHz.getAsDouble(), notices);
      }
      return isBunched(seconds)
          ? bunched(header, unit, seconds, notices)
          : measured(header, unit, SamplingGrid.of(seconds), notices);
    } catch (RefusedException e) {
      throw e.in(header.location().file().toString());
    }
  }

  /** For rows that follow one another at a known rate. */
  static CsvTimebase counted(
      CsvHeader header, double rateHz, double startSeconds, List<String> notices) {
    return new CsvTimebase(
        rateHz,
        startSeconds,
        StampUnit.SECONDS,
        false,
        false,
        () -> new CounterPlacement(header),
        notices);
  }

  /** A title's rate settles the unit only if the times then agree with it. */
  private static StampUnit unit(
      CsvHeader header, double[] stamps, OptionalDouble rateHz, OptionalDouble likelyHz) {
    if (likelyHz.isPresent()) {
      StampUnit unit = StampUnit.guess(stamps, header.isPlain(), likelyHz);
      double timesHz = 1 / unit.seconds(StampUnit.usualStep(stamps));
      if (JitteredPlacement.Pace.agree(timesHz, likelyHz.getAsDouble())) {
        return unit;
      }
    }
    return StampUnit.guess(stamps, header.isPlain(), rateHz);
  }

  /** Whether rows share stamps too unevenly for a grid, as when a computer stamps their arrival. */
  private static boolean isBunched(double[] seconds) {
    long shared =
        IntStream.range(1, seconds.length).filter(i -> seconds[i] == seconds[i - 1]).count();
    if (shared < CsvColumn.TELLING_ROWS || !(StampUnit.usualStep(seconds) > 0)) {
      return false;
    }
    try {
      return !SamplingGrid.of(seconds).coarse();
    } catch (RefusedException noGrid) {
      return true;
    }
  }

  private static CsvTimebase bunched(
      CsvHeader header, StampUnit unit, double[] seconds, List<String> notices) {
    double meanHz = HeaderLimits.rate("its time", 1 / StampUnit.usualStep(seconds));
    double rateHz = nominal(meanHz, ARRIVAL_ERROR);
    notices.add(
        "its times come in bunches, and give about "
            + Messages.number(rateHz)
            + " Hz; --rate sets another");
    return given(header, unit, seconds, rateHz, notices);
  }

  private static CsvTimebase given(
      CsvHeader header, StampUnit unit, double[] seconds, double rateHz, List<String> notices) {
    JitteredPlacement.Pace pace = JitteredPlacement.Pace.of(seconds, rateHz);
    if (!JitteredPlacement.Pace.agree(1 / pace.period(), rateHz)) {
      notices.add(
          "its times suggest "
              + Messages.number(1 / pace.period())
              + " Hz, but it is read at "
              + Messages.number(rateHz)
              + " Hz; --rate sets another");
    }
    double start = seconds.length == 0 ? 0 : seconds[0];
    return new CsvTimebase(
        rateHz, start, unit, true, false, () -> new JitteredPlacement(header, pace, unit), notices);
  }

  private static CsvTimebase measured(
      CsvHeader header, StampUnit unit, SamplingGrid timing, List<String> notices) {
    double rateHz = header.isPlain() ? timing.rateHz() : nominal(timing.rateHz(), CLOCK_ERROR);
    boolean rounded = rateHz != timing.rateHz();
    if (rounded) {
      notices.add(
          "its times give "
              + Messages.number(timing.rateHz())
              + " Hz, taken as "
              + Messages.number(rateHz)
              + " Hz; --rate sets another");
    }
    return new CsvTimebase(
        rateHz,
        timing.startSeconds(),
        unit,
        rounded || !header.isPlain(),
        true,
        () -> new RegularPlacement(timing, unit),
        notices);
  }

  /** The round rate that a device was set to, which each of its takes must share. */
  private static double nominal(double rateHz, double error) {
    return DoubleStream.of(
            new BigDecimal(rateHz, new MathContext(2)).doubleValue(),
            SamplingGrid.nearestPowerOfTwo(rateHz),
            125 * SamplingGrid.nearestPowerOfTwo(rateHz / 125))
        .filter(round -> Math.abs(rateHz / round - 1) <= error)
        .findFirst()
        .orElse(rateHz);
  }

  private static double[] firstStamps(CsvHeader header, boolean strict) {
    DoubleStream.Builder stamps = DoubleStream.builder();
    try (TimeColumn times = new TimeColumn(header, strict)) {
      for (int row = 0; row < SamplingGrid.PROBED_ROWS && times.next(); row++) {
        stamps.add(times.stamp());
      }
    }
    return stamps.build().filter(Double::isFinite).toArray();
  }
}
