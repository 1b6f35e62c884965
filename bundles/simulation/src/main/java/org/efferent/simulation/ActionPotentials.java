package org.efferent.simulation;

import java.util.Arrays;
import java.util.List;

/** Sums the action potentials that have begun into the samples that are still to come. */
final class ActionPotentials {
  /** How much longer a potential lasts once tissue has blurred it. */
  private static final double BLUNTING = 1.8;

  /** Half a potential's length, in time constants of its sharp wave. */
  private static final double HALF_LENGTH = 3 * BLUNTING;

  private static final int POINTS = 2048;
  private static final float[] SHARP = new float[POINTS];
  private static final float[] BLUNT = new float[POINTS];

  static {
    // The second and first Hermite-Rodriguez functions, each with a peak of 1.
    for (int i = 0; i < POINTS; i++) {
      double t = HALF_LENGTH * (2.0 * i / (POINTS - 1) - 1);
      double slow = t / BLUNTING;
      SHARP[i] = (float) ((1 - 2 * t * t) * Math.exp(-t * t));
      BLUNT[i] = (float) (Math.sqrt(2 * Math.E) * slow * Math.exp(-slow * slow));
    }
  }

  private final double rateHz;
  private final float[][] ahead;
  private int now;

  /** Makes room for any of these units to fire up to {@code maxDelay} samples from now. */
  ActionPotentials(List<MotorUnit> units, int channels, double rateHz, int maxDelay) {
    this.rateHz = rateHz;
    double longest = units.stream().mapToDouble(this::length).max().orElse(0);
    ahead = new float[maxDelay + (int) longest + 2][channels];
  }

  /** Starts a unit's potential after a delay in samples, which need not be whole. */
  void fire(MotorUnit unit, double delay) {
    double length = length(unit);
    float[] sharpUv = unit.sharpUv();
    float[] bluntUv = unit.bluntUv();
    for (int k = (int) Math.ceil(delay); k < delay + length; k++) {
      int point = (int) ((k - delay) / length * (POINTS - 1));
      float sharp = SHARP[point];
      float blunt = BLUNT[point];
      float[] sum = ahead[(now + k) % ahead.length];
      for (int c = 0; c < sum.length; c++) {
        sum[c] += sharp * sharpUv[c] + blunt * bluntUv[c];
      }
    }
  }

  /** Writes the present sample and moves on. */
  void take(float[] sample) {
    System.arraycopy(ahead[now], 0, sample, 0, sample.length);
    Arrays.fill(ahead[now], 0);
    now = (now + 1) % ahead.length;
  }

  private double length(MotorUnit unit) {
    return 2 * HALF_LENGTH * unit.widthSeconds() * rateHz;
  }
}
