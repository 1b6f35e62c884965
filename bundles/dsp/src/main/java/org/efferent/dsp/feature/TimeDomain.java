package org.efferent.dsp.feature;

import java.util.List;
import org.efferent.dsp.feature.Feature.Direct;

/** The 14 time-domain features of Luu et al., Front. Neurosci. 15:667907, 2021. */
final class TimeDomain {
  static final List<Feature> FEATURES =
      List.of(
          new Direct("ZC", ChannelWindow::crossings),
          new Direct("SSC", ChannelWindow::turns),
          new Direct("WL", ChannelWindow::stepAbsolutes),
          new Direct("WA", ChannelWindow::largeSteps),
          new Direct("MAB", x -> x.absolutes() / x.length()),
          new Direct("MSQ", x -> x.squares() / x.length()),
          new Direct("RMS", x -> Math.sqrt(x.squares() / x.length())),
          new Direct("V3", x -> Math.cbrt(x.cubes() / x.length())),
          new Direct("LD", x -> Math.exp(x.logAbsolutes() / x.length())),
          new Direct("DABS", x -> Math.sqrt(x.stepSquares() / Math.max(1, x.length() - 1))),
          new Direct("MFL", TimeDomain::maximumFractalLength),
          new Direct("MPR", ChannelWindow::largeValues),
          new Direct("MAVS", TimeDomain::meanAbsoluteSlope),
          new Direct("WMA", TimeDomain::weightedMeanAbsolute));

  private TimeDomain() {}

  private static double maximumFractalLength(ChannelWindow x) {
    return Math.log10(Math.max(ChannelWindow.LOG_FLOOR, Math.sqrt(x.stepSquares())));
  }

  static double meanAbsoluteSlope(ChannelWindow x) {
    int half = x.length() / 2;
    return (x.absolutes(0, half) - x.absolutes(x.length() - half, x.length())) / Math.max(1, half);
  }

  /** Counting from 1, samples N/4 to 3N/4 weigh in full and the others half. */
  private static double weightedMeanAbsolute(ChannelWindow x) {
    int n = x.length();
    return (x.absolutes() + x.absolutes((n + 3) / 4 - 1, 3 * n / 4)) / (2.0 * n);
  }
}
