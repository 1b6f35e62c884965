package org.efferent.dsp.feature;

import java.util.List;
import org.efferent.dsp.feature.Feature.Direct;

/** Features of a window's first and second differences, Hjorth's among them. */
final class Differences {
  static final List<Feature> FEATURES =
      List.of(
          new Direct("ZC0", Differences::signChanges),
          new Direct("SSC0", Differences::turnsAndFlats),
          new Direct("MFL1", x -> Math.log10(Math.max(ChannelWindow.LOG_FLOOR, x.stepAbsolutes()))),
          new Direct("MAVFD", x -> FiniteMath.ratio(x.stepAbsolutes(), x.length() - 1.0)),
          new Direct("MZP", x -> Math.sqrt(x.stepSquares() / x.length())),
          new Direct("MOB", x -> Math.sqrt(FiniteMath.ratio(x.stepSquares(), x.squares()))),
          new Direct("COMP", x -> Math.sqrt(FiniteMath.ratio(bendSquares(x), x.stepSquares()))),
          new Direct(
              "PAP",
              x -> Math.sqrt(FiniteMath.ratio(x.squares() * x.stepSquares(), bendSquares(x)))),
          WindowAnalysis.whole(dimensions -> new Willison(dimensions.threshold()), "WAMP"));

  private Differences() {}

  private static double step(ChannelWindow x, int index) {
    return (double) x.value(index) - x.value(index - 1);
  }

  private static double signChanges(ChannelWindow x) {
    int count = 0;
    for (int i = 1; i < x.length(); i++) {
      count += (double) x.value(i) * x.value(i - 1) < 0 ? 1 : 0;
    }
    return count;
  }

  private static double turnsAndFlats(ChannelWindow x) {
    int count = 0;
    for (int i = 2; i < x.length(); i++) {
      count += step(x, i) * step(x, i - 1) <= 0 ? 1 : 0;
    }
    return count;
  }

  private static double bendSquares(ChannelWindow x) {
    double sum = 0;
    for (int i = 2; i < x.length(); i++) {
      double bend = step(x, i) - step(x, i - 1);
      sum += bend * bend;
    }
    return sum;
  }

  private record Willison(double threshold) implements WindowAnalysis {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void analyse(ChannelWindow x, double[] results) {
      int count = 0;
      for (int i = 1; i < x.length(); i++) {
        count += Math.abs(step(x, i)) > threshold ? 1 : 0;
      }
      results[0] = count;
    }
  }
}
