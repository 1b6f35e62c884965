package org.efferent.dsp.feature;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Features of the untapered power spectrum, padded to a power of two. */
final class Spectral implements WindowAnalysis {
  static final List<Feature> FEATURES =
      WindowAnalysis.each(Spectral::new, "MDF", "MNF", "MNP", "SM");

  static {
    // Long transforms would otherwise be handed to a thread pool, which allocates and waits.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final DoubleFFT_1D fft;
  private final double[] work;
  private final double binHz;

  private Spectral(Dimensions dimensions) {
    work = new double[2 * Integer.highestOneBit(Math.max(1, dimensions.rows() - 1))];
    fft = new DoubleFFT_1D(work.length);
    binHz = dimensions.rateHz() / work.length;
  }

  @Override
  public int size() {
    return FEATURES.size();
  }

  @Override
  public void analyse(ChannelWindow x, double[] results) {
    int n = x.copyTo(work);
    Arrays.fill(work, n, work.length, 0);
    fft.realForward(work);
    // That place holds the bin at half the rate, which is left out.
    work[1] = 0;
    int bins = work.length / 2;
    double total = 0;
    double first = 0;
    double second = 0;
    for (int k = 0; k < bins; k++) {
      double power = (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]) / n / n;
      double hz = k * binHz;
      total += power;
      first += power * hz;
      second += power * hz * hz;
      work[k] = total;
    }
    int median = 0;
    while (total > 0 && median < bins - 1 && work[median] <= total / 2) {
      median++;
    }
    results[0] = median * binHz;
    results[1] = FiniteMath.ratio(first, total);
    results[2] = total / bins;
    results[3] = second;
  }
}
