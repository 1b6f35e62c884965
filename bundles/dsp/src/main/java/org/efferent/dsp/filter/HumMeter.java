package org.efferent.dsp.filter;

import java.util.Arrays;
import org.efferent.api.Signal;

/**
 * Tells whether one frequency stands above its neighbours on any channel. Every half second counts
 * alike, so strong contractions do not hide the hum that matters at rest.
 */
final class HumMeter {
  private static final double SEGMENT_MS = 500;
  private static final double NEIGHBOUR_HZ = 4;

  /** The mean share of the power that marks strong hum. With none it is about 0.45. */
  private static final double HUM_SHARE = 0.95;

  private final double[] coefficients;
  private final double[][] last;
  private final double[][] beforeLast;
  private final double[] shares;
  private final int length;
  private final boolean belowNyquist;
  private int taken;
  private long segments;

  HumMeter(double hz, Signal input) {
    coefficients =
        Arrays.stream(new double[] {hz, hz - NEIGHBOUR_HZ, hz + NEIGHBOUR_HZ})
            .map(each -> 2 * Math.cos(2 * Math.PI * each / input.rateHz()))
            .toArray();
    last = new double[coefficients.length][input.width()];
    beforeLast = new double[coefficients.length][input.width()];
    shares = new double[input.width()];
    length = input.framesIn(SEGMENT_MS);
    belowNyquist = hz + NEIGHBOUR_HZ < input.rateHz() / 2;
  }

  /** Takes the next sample, by Goertzel's recurrence. */
  void add(double[] sample) {
    for (int f = 0; f < coefficients.length; f++) {
      for (int c = 0; c < shares.length; c++) {
        double next = sample[c] + coefficients[f] * last[f][c] - beforeLast[f][c];
        beforeLast[f][c] = last[f][c];
        last[f][c] = next;
      }
    }
    if (++taken >= length) {
      for (int c = 0; c < shares.length; c++) {
        double total = power(0, c) + (power(1, c) + power(2, c)) / 2;
        shares[c] += total > 0 ? power(0, c) / total : 0;
      }
      segments++;
      restart();
    }
  }

  /** Drops an unfinished segment. */
  void restart() {
    taken = 0;
    for (int f = 0; f < coefficients.length; f++) {
      Arrays.fill(last[f], 0);
      Arrays.fill(beforeLast[f], 0);
    }
  }

  boolean hums() {
    return belowNyquist && Arrays.stream(shares).anyMatch(sum -> sum > HUM_SHARE * segments);
  }

  private double power(int frequency, int channel) {
    double a = last[frequency][channel];
    double b = beforeLast[frequency][channel];
    return a * a + b * b - coefficients[frequency] * a * b;
  }
}
