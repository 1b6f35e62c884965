package org.efferent.api.device;

import java.util.Locale;

/**
 * One thing that an actuator can move.
 *
 * @param joint the joint of a command that it follows
 * @param low the least position allowed
 * @param high the greatest position allowed
 * @param maxSpeed the most that the position may change in a second
 * @param rest where it is taken to be until the device or a command says otherwise
 */
public record Axis(String joint, float low, float high, float maxSpeed, float rest) {

  /** Checks that the limits are limits. */
  public Axis {
    if (!(low <= high && maxSpeed > 0 && Float.isFinite(high - low + maxSpeed))) {
      throw new IllegalArgumentException(joint + " needs a finite range and a speed above zero");
    }
    if (!(low <= rest && rest <= high)) {
      throw new IllegalArgumentException(joint + " needs a rest position within its range");
    }
  }

  /** An axis that rests where its joint usually does: see {@link #restOf}. */
  public Axis(String joint, float low, float high, float maxSpeed) {
    this(joint, low, high, maxSpeed, low + restOf(joint) * (high - low));
  }

  /**
   * Where a joint usually rests, as a share of its travel: in the middle if its name starts with
   * {@code wrist}, and otherwise at 0, which is open.
   */
  public static float restOf(String joint) {
    return joint.toLowerCase(Locale.ROOT).startsWith("wrist") ? 0.5f : 0;
  }
}
