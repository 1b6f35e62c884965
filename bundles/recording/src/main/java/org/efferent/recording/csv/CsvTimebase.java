package org.efferent.recording.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.efferent.api.RefusedException;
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

  static CsvTimebase of(CsvHeader header, OptionalDouble rateHz) {
    if (header.time() == CsvHeader.ABSENT) {
      if (rateHz.isEmpty()) {
        throw new RefusedException(
            "%s has no header that names a time column, so no rate; give it in hertz, as in --rate 1000",
            header.location().file());
      }
      return new CsvTimebase(
          rateHz.getAsDouble(),
          0,
          StampUnit.SECONDS,
          false,
          false,
          () -> new CounterPlacement(header),
          List.of());
    }
    double[] stamps = firstStamps(header, rateHz.isEmpty());
    try {
      Optional<StampUnit> stated = StampUnit.stated(header.columns().get(header.time()));
      StampUnit unit = stated.orElseGet(() -> StampUnit.guess(stamps, header.isPlain(), rateHz));
      List<String> notices = new ArrayList<>();
      if (stated.isEmpty() && !(header.isPlain() && unit == StampUnit.SECONDS)) {
        notices.add(header.describe(header.time()) + " is taken for the time in " + unit.word());
      }
      double[] seconds = DoubleStream.of(stamps).map(unit::seconds).toArray();
      if (rateHz.isPresent()) {
        return given(header, unit, seconds, rateHz.getAsDouble(), notices);
      }
      SamplingGrid timing = SamplingGrid.of(seconds);
      if (stated.isEmpty() && timing.rateHz() <= 2 && stamps.length >= CsvColumn.TELLING_ROWS) {
        notices.add(
            "its times give only "
                + Messages.number(timing.rateHz())
                + " Hz; if they are milliseconds, name the column time_ms or give --rate");
      }
      return measured(header, unit, timing, notices);
    } catch (RefusedException e) {
      throw e.in(header.location().file().toString());
    }
  }

  private static CsvTimebase given(
      CsvHeader header, StampUnit unit, double[] seconds, double rateHz, List<String> notices) {
    JitteredPlacement.Pace pace = JitteredPlacement.Pace.of(seconds, rateHz);
    if (!JitteredPlacement.Pace.agree(1 / pace.period(), rateHz)) {
      notices.add(
          "its times suggest "
              + Messages.number(1 / pace.period())
              + " Hz, but it is read at --rate "
              + Messages.number(rateHz));
    }
    double start = seconds.length == 0 ? 0 : seconds[0];
    return new CsvTimebase(
        rateHz, start, unit, true, false, () -> new JitteredPlacement(header, pace, unit), notices);
  }

  private static CsvTimebase measured(
      CsvHeader header, StampUnit unit, SamplingGrid timing, List<String> notices) {
    double rateHz = header.isPlain() ? timing.rateHz() : nominal(timing.rateHz());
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
  private static double nominal(double rateHz) {
    return DoubleStream.of(
            new BigDecimal(rateHz, new MathContext(2)).doubleValue(),
            SamplingGrid.nearestPowerOfTwo(rateHz),
            125 * SamplingGrid.nearestPowerOfTwo(rateHz / 125))
        .filter(round -> Math.abs(rateHz / round - 1) <= CLOCK_ERROR)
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
