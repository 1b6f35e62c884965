package org.efferent.engine.electrodes;

import java.util.Arrays;

/** Each electrode's power above 20 Hz and its mains hum, over the last 400 ms, every 50 ms. */
final class ElectrodeLevels {
  static final double STEP_MS = 50;

  /** Slower signals are envelopes or motion, in which neither hum nor noise can be told. */
  static final double LOWEST_RATE_HZ = 150;

  private static final int STEPS = 8;
  private static final double HIGH_PASS_HZ = 20;

  // What is summed over a step: the square, then the products with each mains' cosine and sine.
  private static final int SUMS = 5;

  private final int count;
  private final int stepSamples;
  private final double pole;
  private final double cyclesAt50;
  private final double cyclesAt60;
  private final double[] last;
  private final double[] filtered;
  private final double[][][] sums;
  private long samples;

  ElectrodeLevels(int count, double rateHz) {
    this.count = count;
    stepSamples = (int) Math.max(1, rateHz * STEP_MS / 1000 + 0.01);
    pole = Math.exp(-2 * Math.PI * HIGH_PASS_HZ / rateHz);
    cyclesAt50 = 50 / rateHz;
    cyclesAt60 = 60 / rateHz;
    last = new double[count];
    filtered = new double[count];
    sums = new double[STEPS][SUMS][count];
  }

  /** Takes a sample, and tells whether it completes a window. */
  boolean add(float[] sample) {
    double[][] step = sums[(int) (samples / stepSamples % STEPS)];
    if (samples % stepSamples == 0) {
      for (double[] sum : step) {
        Arrays.fill(sum, 0);
      }
    }
    double[] squares = step[0];
    for (int e = 0; e < count; e++) {
      double value = samples == 0 ? 0 : pole * (filtered[e] + sample[e] - last[e]);
      // A flat electrode would otherwise decay into denormal numbers, which are slow.
      filtered[e] = Math.abs(value) < 1e-100 ? 0 : value;
      last[e] = sample[e];
      squares[e] += value * value;
    }
    correlate(cyclesAt50, step[1], step[2]);
    correlate(cyclesAt60, step[3], step[4]);
    samples++;
    return samples % stepSamples == 0 && samples >= (long) STEPS * stepSamples;
  }

  private void correlate(double cyclesPerSample, double[] cosines, double[] sines) {
    double cycles = samples * cyclesPerSample;
    double angle = 2 * Math.PI * (cycles - Math.floor(cycles));
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    for (int e = 0; e < count; e++) {
      cosines[e] += filtered[e] * cosine;
      sines[e] += filtered[e] * sine;
    }
  }

  double power(int electrode) {
    return mean(0, electrode);
  }

  /** The power of the window's quietest quarter, which a burst does not raise. */
  double steadyPower(int electrode) {
    int oldest = (int) (samples / stepSamples % STEPS);
    double least = Double.POSITIVE_INFINITY;
    for (int s = oldest; s < oldest + STEPS; s += 2) {
      least = Math.min(least, sums[s % STEPS][0][electrode] + sums[(s + 1) % STEPS][0][electrode]);
    }
    return least / (2 * stepSamples);
  }

  /** The power at 50 or at 60 Hz, whichever is greater. */
  double hum(int electrode) {
    return Math.max(tone(1, electrode), tone(3, electrode));
  }

  private double tone(int sum, int electrode) {
    double cosine = mean(sum, electrode);
    double sine = mean(sum + 1, electrode);
    return 2 * (cosine * cosine + sine * sine);
  }

  private double mean(int sum, int electrode) {
    double total = 0;
    for (double[][] step : sums) {
      total += step[sum][electrode];
    }
    return total / (STEPS * stepSamples);
  }

  /** Goes on from another's sums of the same electrodes. */
  void follow(ElectrodeLevels earlier) {
    samples = earlier.samples;
    System.arraycopy(earlier.last, 0, last, 0, count);
    System.arraycopy(earlier.filtered, 0, filtered, 0, count);
    for (int s = 0; s < STEPS; s++) {
      for (int sum = 0; sum < SUMS; sum++) {
        System.arraycopy(earlier.sums[s][sum], 0, sums[s][sum], 0, count);
      }
    }
  }
}
