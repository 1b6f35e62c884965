package org.efferent.recording.rate;

/** A Kaiser-windowed sinc with an 80 dB stop band, tabulated by phase. */
final class SincKernel {
  private static final int ZERO_CROSSINGS = 24;
  private static final int PHASES = 256;
  private static final double BETA = 7.9;

  /** Puts the whole transition band below the new Nyquist frequency. */
  private static final double GUARD = 0.9;

  private static final SincKernel INTERPOLATING = new SincKernel(1);

  private final int reach;
  private final double[][] phases;

  private SincKernel(double cutoff) {
    reach = (int) Math.ceil(ZERO_CROSSINGS / cutoff);
    phases = new double[PHASES + 1][2 * reach];
    for (int phase = 0; phase <= PHASES; phase++) {
      double[] taps = phases[phase];
      double sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        double distance = tap - reach + 1 - (double) phase / PHASES;
        double angle = Math.PI * cutoff * distance;
        double edge = distance / reach;
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        taps[tap] = sinc * bessel(BETA * Math.sqrt(1 - edge * edge));
        sum += taps[tap];
      }
      for (int tap = 0; tap < taps.length; tap++) {
        taps[tap] /= sum;
      }
    }
  }

  /** The kernel for a change of rate. Going up, it passes through the samples. */
  static SincKernel between(double fromHz, double toHz) {
    return toHz >= fromHz ? INTERPOLATING : new SincKernel(GUARD * toHz / fromHz);
  }

  /** The taps on each side. */
  int reach() {
    return reach;
  }

  /** Fills in weights that sum to one, for a point a fraction past tap {@code reach - 1}. */
  void weigh(double fraction, double[] weights) {
    int phase = (int) (fraction * PHASES);
    double share = fraction * PHASES - phase;
    double[] before = phases[phase];
    double[] after = phases[phase + 1];
    for (int tap = 0; tap < weights.length; tap++) {
      weights[tap] = before[tap] + share * (after[tap] - before[tap]);
    }
  }

  /** The modified Bessel function of order zero. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
