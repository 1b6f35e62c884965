package org.efferent.actuator.abilityhand;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** One joint's range and target, in degrees that grow as it closes. */
final class JointTarget {
  private static final List<String> NAMES =
      List.of("thumb", "index", "middle", "ring", "little", "thumb.rotation");
  private static final int[] MOTORS = {4, 0, 1, 2, 3, 5};
  private static final int ROTATOR = 5;
  private static final double MOST_DEGREES = 100;

  /** Above the gate's speed, so that it binds only on a joint found outside its range. */
  private static final double HEADROOM = 1.25;

  /** A command must go back by this much to let go, so that a trembling one keeps its grip. */
  private static final double RELEASE_DEGREES = 3;

  final String name;
  final int motor;

  private final double open;
  private final double travel;
  private final double degreesASecond;
  private final double[] readings = new double[3];
  private double target;
  private float located = Float.NaN;
  private boolean following;
  private boolean limited;

  /** The last angle asked for, and the greatest since it began to close. */
  private double asked = Double.NaN;

  private double mostAsked;

  /** How far the target is ahead of an opening command, because the joint was blocked. */
  private double lead;

  private JointTarget(int axis, AbilityHand.Config config) {
    name = NAMES.get(axis);
    motor = MOTORS[axis];
    open = degrees("open.deg", config.open_deg(), axis);
    travel = degrees("closed.deg", config.closed_deg(), axis) - open;
    degreesASecond = HEADROOM * config.speed() * travel;
    if (travel <= 0) {
      throw new RefusedException("closed.deg is not above open.deg for %s; raise it", name);
    }
  }

  /** The joints in the order of the axes. */
  static List<JointTarget> of(AbilityHand.Config config) {
    return IntStream.range(0, NAMES.size())
        .mapToObj(axis -> new JointTarget(axis, config))
        .toList();
  }

  private static double degrees(String key, double[] values, int axis) {
    if (values.length != 1 && values.length != NAMES.size()) {
      throw new RefusedException(
          "%s has %d values; give one for all, or one each for %s",
          key, values.length, String.join(", ", NAMES));
    }
    double degrees = values[values.length == 1 ? 0 : axis];
    if (degrees < 0 || degrees > MOST_DEGREES) {
      throw new RefusedException(
          "%s %s is beyond the hand's range; give 0 to 100", key, Messages.number(degrees));
    }
    return degrees;
  }

  /** Changes between our sign and the motor's, which differ for the thumb's rotator. */
  double signed(double value) {
    return motor == ROTATOR ? 0 - value : value;
  }

  void measured(double motorDegrees, boolean heldBack) {
    limited = heldBack;
    System.arraycopy(readings, 1, readings, 0, 2);
    readings[2] = signed(motorDegrees);
  }

  /**
   * Aims at where it is: the median of three readings, as an 8-bit sum lets some damage through.
   */
  void stay() {
    target = angle();
  }

  private double angle() {
    double low = Math.min(readings[0], readings[1]);
    return Math.max(low, Math.min(Math.max(readings[0], readings[1]), readings[2]));
  }

  /** Its target as a position, which it keeps until it is asked for another. */
  float locate() {
    float position = (float) ((target - open) / travel);
    located = Math.max(0, Math.min(1, position));
    following = false;
    asked = Double.NaN;
    return position;
  }

  /** Moves its target for some time, and says whether it has been asked to move. */
  boolean follow(float position, double seconds) {
    following |= position != located;
    if (following) {
      double goal = goalFor(open + position * travel);
      double reach = degreesASecond * seconds;
      target = Math.max(target - reach, Math.min(target + reach, goal));
    }
    return following;
  }

  /** A blocked joint opens from where it is, and does not wait for the command to get there. */
  private double goalFor(double degrees) {
    if (Double.isNaN(asked) || degrees > asked) {
      mostAsked = Math.max(degrees, target);
      lead = 0;
    }
    asked = degrees;
    if (limited && lead == 0 && mostAsked - degrees >= RELEASE_DEGREES && angle() < degrees) {
      target = Math.min(target, angle());
      lead = degrees - target;
    }
    return Math.max(open, degrees - lead);
  }

  /** Takes over the target that the hand already has. */
  void resume(double degrees) {
    target = degrees;
  }

  double target() {
    return target;
  }

  double motorTarget() {
    return signed(target);
  }
}
