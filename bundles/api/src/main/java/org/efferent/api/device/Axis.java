package org.efferent.api.device;

/**
 * One thing that an actuator can move.
 *
 * @param joint the joint of a command that it follows
 * @param low the least position allowed
 * @param high the greatest position allowed
 * @param maxSpeed the most that the position may change in a second
 */
public record Axis(String joint, float low, float high, float maxSpeed) {

  /** Checks that the limits are limits. */
  public Axis {
    if (!(low <= high && maxSpeed > 0 && Float.isFinite(high - low + maxSpeed))) {
      throw new IllegalArgumentException(joint + " needs a finite range and a speed above zero");
    }
  }
}
