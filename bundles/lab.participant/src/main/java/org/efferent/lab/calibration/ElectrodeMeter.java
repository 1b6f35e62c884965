package org.efferent.lab.calibration;

import org.efferent.api.Channel;

/** Measures one electrode during one cue. */
final class ElectrodeMeter {
  private static final double RAIL_MARGIN = 0.005;

  /**
   * Muscle and nerve have little above 1 kHz, where a fast amplifier's own noise would hide them.
   */
  private static final double MEAN_MS = 1;

  private final double low;
  private final double high;
  private final int samplesPerMean;
  private float previous = Float.NaN;
  private int railed;
  private int unchanged;
  private int longestRailed;
  private int longestUnchanged;
  private double sum;
  private int summed;
  private double lastMean = Double.NaN;
  private double travel;
  private long steps;

  ElectrodeMeter(Channel channel, double rateHz) {
    samplesPerMean = (int) Math.max(1, rateHz * MEAN_MS / 1000);
    double span = (double) channel.high() - channel.low();
    double margin = Double.isFinite(span) ? RAIL_MARGIN * span : 0;
    low = channel.low() + margin;
    high = channel.high() - margin;
  }

  /** Takes a finite value. Only those after the reaction time count as activity. */
  void add(float value, boolean settled) {
    railed = value > low && value < high ? 0 : railed + 1;
    unchanged = value == previous ? unchanged + 1 : 1;
    longestRailed = Math.max(longestRailed, railed);
    longestUnchanged = Math.max(longestUnchanged, unchanged);
    previous = value;
    sum += value;
    if (++summed == samplesPerMean) {
      double mean = sum / summed;
      if (settled && !Double.isNaN(lastMean)) {
        travel += Math.abs(mean - lastMean);
        steps++;
      }
      lastMean = mean;
      sum = 0;
      summed = 0;
    }
  }

  int longestRailed() {
    return longestRailed;
  }

  int longestUnchanged() {
    return longestUnchanged;
  }

  /** The mean step from one millisecond to the next, which an offset or a drift hardly touches. */
  double activity() {
    return steps == 0 ? 0 : travel / steps;
  }
}
