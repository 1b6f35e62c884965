package org.efferent.dsp.feature;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.efferent.dsp.feature.Feature.Direct;

/** Features of the size and the distribution of a window's values. */
final class Amplitudes {
  static final List<Feature> FEATURES =
      List.of(
          new Direct("IAV", x -> x.absolutes()),
          new Direct("MEAN", ChannelWindow::mean),
          new Direct("VAR", x -> central(x, d -> d * d)),
          new Direct("SKEW", x -> standardised(x, d -> d * d * d, 3)),
          new Direct("KURT", x -> standardised(x, d -> d * d * d * d, 4)),
          new Direct("TM", x -> mean(x, 0, v -> Math.abs(v * v * v))),
          new Direct("LD1", x -> Math.exp(mean(x, 0, v -> Math.log1p(Math.abs(v))))),
          new Direct("MPK", Amplitudes::peak),
          new Direct("MSR", Amplitudes::meanSquareRoot),
          new Direct("MAVSLP", x -> -TimeDomain.meanAbsoluteSlope(x)),
          WindowAnalysis.whole(dimensions -> new LinearMoment(dimensions.rows()), "LS"));

  private Amplitudes() {}

  private static double mean(ChannelWindow x, double origin, DoubleUnaryOperator term) {
    double sum = 0;
    for (int i = 0; i < x.length(); i++) {
      sum += term.applyAsDouble(x.value(i) - origin);
    }
    return sum / x.length();
  }

  private static double central(ChannelWindow x, DoubleUnaryOperator term) {
    return mean(x, x.mean(), term);
  }

  private static double standardised(ChannelWindow x, DoubleUnaryOperator power, int order) {
    return FiniteMath.ratio(central(x, power), Math.pow(central(x, d -> d * d), order / 2.0));
  }

  private static double peak(ChannelWindow x) {
    double peak = x.value(0);
    for (int i = 1; i < x.length(); i++) {
      peak = Math.max(peak, x.value(i));
    }
    return peak;
  }

  /** The roots of negative values are imaginary. */
  private static double meanSquareRoot(ChannelWindow x) {
    double real = mean(x, 0, v -> Math.sqrt(Math.max(0, v)));
    double imaginary = mean(x, 0, v -> Math.sqrt(Math.max(0, -v)));
    return Math.sqrt(real * real + imaginary * imaginary);
  }
}
