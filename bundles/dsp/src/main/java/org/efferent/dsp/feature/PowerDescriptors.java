package org.efferent.dsp.feature;

import java.util.List;

/**
 * The six time-dependent power spectrum descriptors (TDPSD). Each compares a descriptor of the
 * window with the same one of the logarithm of its square.
 */
final class PowerDescriptors implements WindowAnalysis {
  static final List<Feature> FEATURES =
      WindowAnalysis.each(PowerDescriptors::new, "M0", "M2", "M4", "SPARSI", "IRF", "WLF");

  private static final int COUNT = 6;
  private static final double EXPONENT = 0.1;

  private final double[] series;
  private final double[] ofLogarithms = new double[COUNT];
  private final SeriesSums sums = new SeriesSums();

  private PowerDescriptors(Dimensions dimensions) {
    series = new double[dimensions.rows()];
  }

  @Override
  public int size() {
    return COUNT;
  }

  @Override
  public void analyse(ChannelWindow x, double[] results) {
    int n = x.copyTo(series);
    describe(n, results);
    for (int i = 0; i < n; i++) {
      series[i] = Math.log(series[i] * series[i] + Math.ulp(1.0));
    }
    describe(n, ofLogarithms);
    for (int k = 0; k < COUNT; k++) {
      double a = results[k];
      double b = ofLogarithms[k];
      results[k] = FiniteMath.ratio(-2 * a * b, a * a + b * b);
    }
  }

  private void describe(int n, double[] descriptors) {
    sums.take(series, n);
    int steps = Math.max(1, n - 1);
    double m0 = compressed(Math.sqrt(sums.squares) / steps);
    double m2 = compressed(Math.sqrt(sums.stepSquares / steps));
    double m4 = compressed(Math.sqrt(sums.bendSquares / steps));
    descriptors[0] = FiniteMath.log(m0);
    descriptors[1] = FiniteMath.log(m0 - m2);
    descriptors[2] = FiniteMath.log(m0 - m4);
    descriptors[3] =
        FiniteMath.log(FiniteMath.ratio(Math.sqrt(Math.abs((m0 - m2) * (m0 - m4))), m0));
    descriptors[4] = FiniteMath.log(FiniteMath.ratio(m2, Math.sqrt(m0 * m4)));
    descriptors[5] =
        FiniteMath.log(Math.sqrt(FiniteMath.ratio(sums.stepAbsolutes, sums.bendAbsolutes)));
  }

  private static double compressed(double moment) {
    return Math.pow(moment, EXPONENT) / EXPONENT;
  }
}
