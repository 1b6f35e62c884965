package org.efferent.dsp.feature;

import java.util.List;
import org.efferent.api.RefusedException;

/**
 * Distances between channels that are set round a circle, each as far out as its signal is large. A
 * pair has two values: the earlier channel holds the distance, and the later its ratio to the
 * distance between their differences.
 */
final class Phasors implements WindowAnalysis {
  static final List<Feature> FEATURES =
      List.of(
          WindowAnalysis.whole(dimensions -> new Phasors(dimensions, true), "RMSPHASOR"),
          WindowAnalysis.whole(dimensions -> new Phasors(dimensions, false), "WLPHASOR"));

  private final boolean rms;
  private final double[] samples;
  private final double[] sizes;
  private final double[] stepSizes;
  private final double[] cosines;
  private final SeriesSums sums = new SeriesSums();

  private Phasors(Dimensions dimensions, boolean rms) {
    int channels = dimensions.channels();
    if (channels < 2) {
      throw new RefusedException("phasors compare channels, and there is one; use RMS or WL");
    }
    this.rms = rms;
    samples = new double[dimensions.rows()];
    sizes = new double[channels];
    stepSizes = new double[channels];
    cosines = new double[channels];
    for (int apart = 0; apart < channels; apart++) {
      cosines[apart] = Math.cos(2 * Math.PI * apart / channels);
    }
  }

  @Override
  public int size() {
    return sizes.length - 1;
  }

  @Override
  public void analyse(ChannelWindow x, double[] results) {
    int channel = x.column() % sizes.length;
    if (channel == 0) {
      measureAll(x);
    }
    for (int other = 0; other < channel; other++) {
      results[other] = logDistance(sizes, other, channel) - logDistance(stepSizes, other, channel);
    }
    for (int other = channel + 1; other < sizes.length; other++) {
      results[other - 1] = logDistance(sizes, channel, other);
    }
  }

  private void measureAll(ChannelWindow first) {
    for (int c = 0; c < sizes.length; c++) {
      int n = first.copyTo(samples, first.column() + c);
      sums.take(samples, n);
      sizes[c] = rms ? Math.sqrt(sums.squares / n) : sums.stepAbsolutes;
      stepSizes[c] = rms ? Math.sqrt(sums.stepSquares / Math.max(1, n - 1)) : sums.bendAbsolutes;
    }
  }

  private double logDistance(double[] radii, int earlier, int later) {
    double a = radii[earlier];
    double b = radii[later];
    return FiniteMath.log(
        Math.sqrt((a - b) * (a - b) + 2 * a * b * (1 - cosines[later - earlier])));
  }
}
