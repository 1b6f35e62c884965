package org.efferent.lab.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** A titled axis from {@code low} to {@code high}, with its ticks. */
record PlotAxis(String title, double low, double high, List<Tick> ticks) {
  private static final int MOST_STEPS = 6;

  record Tick(double value, String label) {}

  /** Covers a range with ticks at round numbers. */
  static PlotAxis numbers(String title, double least, double greatest) {
    double span = greatest > least ? greatest - least : 1;
    int exponent = (int) Math.floor(Math.log10(span / MOST_STEPS));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10, 20)
            .mapToObj(factor -> BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent))
            .filter(size -> size.doubleValue() * MOST_STEPS >= span)
            .findFirst()
            .orElseThrow();
    long first = (long) Math.floor(least / step.doubleValue() + 1e-6);
    long last = (long) Math.ceil((least + span) / step.doubleValue() - 1e-6);
    List<Tick> ticks =
        IntStream.rangeClosed(0, (int) (last - first))
            .mapToObj(i -> step.multiply(BigDecimal.valueOf(first + i)))
            .map(at -> new Tick(at.doubleValue(), at.stripTrailingZeros().toPlainString()))
            .toList();
    return new PlotAxis(title, ticks.get(0).value, ticks.get(ticks.size() - 1).value, ticks);
  }

  /** Gives each name a band around 0, 1 and so on. */
  static PlotAxis names(String title, List<String> names) {
    List<Tick> ticks =
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList();
    return new PlotAxis(title, -0.5, names.size() - 0.5, ticks);
  }

  PlotAxis reversed() {
    return new PlotAxis(title, high, low, ticks);
  }

  /** How far along a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  List<String> labels() {
    return ticks.stream().map(Tick::label).toList();
  }
}
