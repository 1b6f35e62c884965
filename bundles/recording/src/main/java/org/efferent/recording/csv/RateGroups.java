package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.csv.ColumnRoles.Role;
import org.efferent.recording.rate.MergedRecording;

/**
 * Reads a table as one part for each rate. A slower signal is packed at the top of its column, so a
 * row is no single moment. The fastest channel leads, and only its time column is read.
 */
final class RateGroups {
  private static final double SAME_RATE = 1e-4;

  private final CsvHeader header;
  private final int[] times;

  /** Each column's rate; NaN for all if the table has one time column or none, and states none. */
  private final double[] rates;

  private final int lead;

  private RateGroups(CsvHeader header) {
    this.header = header;
    times = header.all(Role.TIME);
    rates = IntStream.range(0, header.roles().size()).mapToDouble(this::rate).toArray();
    lead =
        IntStream.of(header.all(Role.CHANNEL))
            .boxed()
            .max(Comparator.comparingDouble(column -> rates[column]))
            .orElseThrow();
  }

  static Recording open(CsvHeader header, OptionalDouble givenHz) {
    return new RateGroups(header).open(givenHz);
  }

  private Recording open(OptionalDouble givenHz) {
    List<Double> others = new ArrayList<>();
    for (int c = 0; c < rates.length; c++) {
      double rate = rates[c];
      if (!leads(c) && header.roles().get(c) == Role.LABEL) {
        throw new RefusedException(
            "%s: %s has another rate than the signal; take the labels from another",
            header.location().file(), header.describe(c));
      }
      if (!leads(c) && others.stream().noneMatch(other -> same(other, rate))) {
        others.add(HeaderLimits.rate(header.location().file(), rate));
      }
    }
    HeaderLimits.count(
        header.location().file(), others.size() + 1L, "rates", MergedRecording.PARTS);
    int time = timeOf(lead);
    CsvHeader leading =
        header.only(
            c -> header.roles().get(c) == Role.TIME ? c == time : leads(c), !others.isEmpty());
    CsvTimebase timebase =
        CsvTimebase.of(leading, givenHz, header.columns().get(lead).stated().rateHz());
    List<Recording> parts = new ArrayList<>(List.of(new CsvRecording(header, leading, timebase)));
    for (double rate : others) {
      CsvHeader part = header.only(c -> !leads(c) && same(rates[c], rate), true);
      parts.add(
          new CsvRecording(
              header, part, CsvTimebase.counted(part, rate, timebase.startSeconds(), List.of())));
    }
    return others.isEmpty()
        ? parts.get(0)
        : MergedRecording.of(parts, header.channels().stream().map(c -> c.name()).toList());
  }

  private boolean leads(int column) {
    return Double.isNaN(rates[column])
        || Double.isNaN(rates[lead])
        || same(rates[column], rates[lead]);
  }

  private static boolean same(double oneHz, double otherHz) {
    return Math.abs(oneHz / otherHz - 1) <= SAME_RATE;
  }

  private double rate(int column) {
    Role role = header.roles().get(column);
    if (role != Role.CHANNEL && role != Role.AUXILIARY && role != Role.LABEL) {
      return Double.NaN;
    }
    double stated = header.columns().get(column).stated().rateHz();
    if (!Double.isNaN(stated) || times.length < 2) {
      return stated;
    }
    CsvColumn time = header.columns().get(timeOf(column));
    return 1 / StampUnit.stated(time).orElse(StampUnit.SECONDS).seconds(time.meanStep());
  }

  /** The nearest time column to the left, or else the first. */
  private int timeOf(int column) {
    return IntStream.of(times).filter(time -> time < column).max().orElse(header.time());
  }
}
