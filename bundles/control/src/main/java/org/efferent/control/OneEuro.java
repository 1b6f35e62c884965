package org.efferent.control;

/**
 * The One Euro filter (Casiez, Roussel and Vogel, CHI 2012): a first-order low-pass whose cut-off
 * rises with the signal's speed, so that it is steady at rest and lags little in motion.
 */
final class OneEuro {
  private final double rateHz;
  private final double cutoffHz;
  private final double beta;
  private final double speedShare;
  private double value = Double.NaN;
  private double speed;

  /** A filter whose cut-off rises by {@code beta} hertz for each unit a second of speed. */
  OneEuro(double rateHz, double cutoffHz, double beta, double speedCutoffHz) {
    this.rateHz = rateHz;
    this.cutoffHz = cutoffHz;
    this.beta = beta;
    speedShare = share(speedCutoffHz);
  }

  /** Takes a finite sample. The first comes out as it is. */
  double next(double sample) {
    if (Double.isNaN(value)) {
      value = sample;
    }
    speed += speedShare * ((sample - value) * rateHz - speed);
    value += share(cutoffHz + beta * Math.abs(speed)) * (sample - value);
    return value;
  }

  private double share(double hz) {
    return 1 / (1 + rateHz / (2 * Math.PI * hz));
  }
}
