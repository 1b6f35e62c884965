package org.efferent.actuator.orthosis;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.RefusedException;

/**
 * One actuator's wiring and ends. Pulses are in quarters of a microsecond, as the Maestro's are.
 */
record ActuatorTravel(String joint, int channel, int open, int closed) {
  static final int PER_US = 4;
  static final int LEAST_US = 400;

  private static final int MOST_US = 2600;
  private static final int CHANNELS = 24;

  /** The board's limit is a little above the gate's, or the pulse would never catch up. */
  private static final double HEADROOM = 1.25;

  private static final int SPEED_STEPS_A_SECOND = 100;

  static List<ActuatorTravel> of(Orthosis.Config config) {
    String[] joints = config.joints();
    int[] channels = config.channels();
    if (joints.length == 0 || joints.length > CHANNELS) {
      throw new RefusedException(
          "joints names %d actuators; name 1 to %d", joints.length, CHANNELS);
    }
    if (channels.length != 0 && channels.length != joints.length) {
      throw new RefusedException(
          "channels has %d values for %d joints; give one each", channels.length, joints.length);
    }
    List<ActuatorTravel> travels = new ArrayList<>();
    for (int a = 0; a < joints.length; a++) {
      int channel = channels.length == 0 ? a : channels[a];
      if (channel < 0
          || channel >= CHANNELS
          || travels.stream().anyMatch(t -> t.channel == channel)) {
        throw new RefusedException(
            "channels cannot use %d there; give each actuator its own, from 0 to 23", channel);
      }
      int open = pulse("open.us", config.open_us(), a, joints.length);
      int closed = pulse("closed.us", config.closed_us(), a, joints.length);
      if (open == closed) {
        throw new RefusedException(
            "open.us equals closed.us on channel %d; move them apart, or leave it out", channel);
      }
      travels.add(new ActuatorTravel(joints[a].strip(), channel, open, closed));
    }
    return travels;
  }

  private static int pulse(String key, int[] widths, int actuator, int actuators) {
    if (widths.length != 1 && widths.length != actuators) {
      throw new RefusedException(
          "%s has %d values for %d joints; give one for all, or one each",
          key, widths.length, actuators);
    }
    int us = widths[widths.length == 1 ? 0 : actuator];
    if (us < LEAST_US || us > MOST_US) {
      throw new RefusedException(
          "%s %d is no servo pulse; give %d to %d microseconds", key, us, LEAST_US, MOST_US);
    }
    return us * PER_US;
  }

  int pulseAt(float position) {
    return open + Math.round(position * (closed - open));
  }

  float positionAt(int pulse) {
    return (pulse - open) / (float) (closed - open);
  }

  /** The Maestro's own speed limit. It is never zero, which would mean none. */
  int boardSpeed(double travelsASecond) {
    return (int)
        Math.ceil(HEADROOM * travelsASecond * Math.abs(closed - open) / SPEED_STEPS_A_SECOND);
  }
}
