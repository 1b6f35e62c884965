package org.efferent.lab.online;

import java.util.Arrays;
import org.efferent.engine.Cue;

/**
 * The point that the participant steers, in percent of each axis's travel. Movements set its
 * velocity from the middle; continuous outputs set its position.
 */
final class SteeredCursor {
  static final double TRAVEL = 100;

  /** About how long it takes a cue to become a decision, and so how early to ask for a stop. */
  private static final double STOPPING_MS = 300;

  /** Within this many percent of its target, a graded movement is asked for lightly. */
  private static final double CLOSE = 15;

  private static final double LIGHT_EFFORT = 0.5;

  private final ControlAxes axes;
  private final double speed;
  private final double rampMs;
  private final double[] position;
  private final double[] velocity;
  private final double[] drivenMs;
  private final double[] resting;

  SteeredCursor(ControlAxes axes, TestOptions options, double[] levels) {
    this.axes = axes;
    speed = options.number("speed");
    rampMs = options.number("ramp.ms");
    position = new double[axes.count()];
    velocity = new double[axes.count()];
    drivenMs = new double[axes.count()];
    resting = Arrays.stream(levels).map(level -> Double.isNaN(level) ? 0 : level).toArray();
    Arrays.setAll(position, a -> TRAVEL * (isPositioned() ? resting[axes.movement(a, 1)] : 0.5));
  }

  private boolean isPositioned() {
    return axes.movementSet.isContinuous();
  }

  double[] position() {
    return position.clone();
  }

  /** Follows a decision that stands for the last so many milliseconds. */
  void move(double ms, double[] levels) {
    for (int a = 0; a < position.length; a++) {
      if (isPositioned()) {
        double level = levels[axes.movement(a, 1)];
        position[a] = Double.isNaN(level) ? position[a] : TRAVEL * level;
      } else {
        double drive = axes.drive(a, levels);
        drivenMs[a] = drive * velocity[a] > 0 ? drivenMs[a] + ms : ms;
        velocity[a] = drive * speed * (drivenMs[a] < rampMs ? drivenMs[a] / rampMs : 1);
        position[a] = Math.max(0, Math.min(TRAVEL, position[a] + velocity[a] * ms / 1000));
      }
    }
  }

  /**
   * What brings it to a target: the place itself, every movement at once and gently when near, or
   * one movement at a time.
   *
   * @param near how close along each axis is close enough
   */
  Cue towards(double[] target, double near) {
    if (isPositioned()) {
      double[] levels = resting.clone();
      for (int a = 0; a < target.length; a++) {
        levels[axes.movement(a, 1)] = target[a] / TRAVEL;
      }
      return axes.movementSet.cue(levels);
    }
    double[] efforts = new double[resting.length];
    for (int a = 0; a < target.length; a++) {
      double gap = target[a] - position[a];
      boolean coasting =
          gap * velocity[a] > 0 && Math.abs(gap) <= Math.abs(velocity[a]) * STOPPING_MS / 1000;
      if (Math.abs(gap) > near && !coasting) {
        if (!axes.movementSet.isSimultaneous()) {
          return axes.movementSet.cue(axes.movement(a, gap));
        }
        efforts[axes.movement(a, gap)] = Math.abs(gap) > CLOSE ? 1 : LIGHT_EFFORT;
      }
    }
    return axes.movementSet.isSimultaneous()
        ? axes.movementSet.cue(efforts)
        : axes.movementSet.rest();
  }
}
