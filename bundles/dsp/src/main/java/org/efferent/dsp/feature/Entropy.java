package org.efferent.dsp.feature;

import org.efferent.api.RefusedException;

/** How much less often runs of three samples resemble each other than runs of two. */
abstract class Entropy implements WindowAnalysis {
  static final Feature SAMPLE = WindowAnalysis.whole(Sample::new, "SAMPEN");
  static final Feature FUZZY = WindowAnalysis.whole(Fuzzy::new, "FUZZYEN");

  /** Every run is compared with every other, so the work grows with the square of this. */
  private static final int MAX_ROWS = 2048;

  private static final double TOLERANCE = 0.3;

  final double[] samples;

  private Entropy(Dimensions dimensions) {
    if (dimensions.rows() > MAX_ROWS) {
      throw new RefusedException(
          "SAMPEN and FUZZYEN take windows of up to %d samples, and this has %d; shorten it",
          MAX_ROWS, dimensions.rows());
    }
    samples = new double[dimensions.rows()];
  }

  /** From 0 to 1, how alike the runs that start at two places are. */
  abstract double likeness(int first, int second, int run, double tolerance);

  @Override
  public final int size() {
    return 1;
  }

  @Override
  public final void analyse(ChannelWindow x, double[] results) {
    int n = x.copyTo(samples);
    double tolerance = TOLERANCE * x.deviation();
    results[0] =
        n < 4 || tolerance == 0
            ? 0
            : Math.log(resemblance(n, 2, tolerance) / resemblance(n, 3, tolerance));
  }

  /** The mean, over every run but the last, of its likeness to all the others. */
  private double resemblance(int n, int run, double tolerance) {
    int last = n - run;
    double sum = 0;
    for (int i = 0; i < last; i++) {
      for (int j = i + 1; j < last; j++) {
        sum += 2 * likeness(i, j, run, tolerance);
      }
      sum += likeness(i, last, run, tolerance);
    }
    return sum / last / (n - 3) + Math.ulp(1.0);
  }

  private static final class Sample extends Entropy {
    Sample(Dimensions dimensions) {
      super(dimensions);
    }

    @Override
    double likeness(int first, int second, int run, double tolerance) {
      for (int k = 0; k < run; k++) {
        if (Math.abs(samples[first + k] - samples[second + k]) > tolerance) {
          return 0;
        }
      }
      return 1;
    }
  }

  private static final class Fuzzy extends Entropy {
    Fuzzy(Dimensions dimensions) {
      super(dimensions);
    }

    @Override
    double likeness(int first, int second, int run, double tolerance) {
      double offset = 0;
      for (int k = 0; k < run; k++) {
        offset += (samples[first + k] - samples[second + k]) / run;
      }
      double distance = 0;
      for (int k = 0; k < run; k++) {
        distance = Math.max(distance, Math.abs(samples[first + k] - samples[second + k] - offset));
      }
      return Math.exp(-distance * distance / tolerance);
    }
  }
}
