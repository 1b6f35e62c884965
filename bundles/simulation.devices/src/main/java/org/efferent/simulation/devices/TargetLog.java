package org.efferent.simulation.devices;

import java.util.Arrays;

/**
 * The targets that an emulated actuator has been given, for a test to watch. Any thread may ask.
 */
public final class TargetLog {
  private final double[] targets;
  private final double[] least;
  private final double[] most;
  private long changes;
  private long changedNanos;

  /** A log of channels that have no target yet. */
  public TargetLog(int channels) {
    targets = new double[channels];
    Arrays.fill(targets, Double.NaN);
    least = targets.clone();
    most = targets.clone();
  }

  /** Notes a target that the computer sent, or NaN for none. One that repeats is no change. */
  public synchronized void record(int channel, double target, long nanos) {
    if (Double.compare(target, targets[channel]) == 0) {
      return;
    }
    targets[channel] = target;
    changes++;
    changedNanos = nanos;
    if (Double.isNaN(least[channel]) || target < least[channel]) {
      least[channel] = target;
    }
    if (Double.isNaN(most[channel]) || target > most[channel]) {
      most[channel] = target;
    }
  }

  /** The last target sent to a channel, or NaN. */
  public synchronized double target(int channel) {
    return targets[channel];
  }

  /** The least target ever sent to a channel, or NaN. */
  public synchronized double least(int channel) {
    return least[channel];
  }

  /** The greatest target ever sent to a channel, or NaN. */
  public synchronized double most(int channel) {
    return most[channel];
  }

  /** How often a channel's target has changed, all channels together. */
  public synchronized long changes() {
    return changes;
  }

  /** When a target last changed, if one has. */
  public synchronized long changedNanos() {
    return changedNanos;
  }
}
