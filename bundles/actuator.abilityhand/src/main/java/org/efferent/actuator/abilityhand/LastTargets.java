package org.efferent.actuator.abilityhand;

/**
 * The targets that a hand was left with. It reports only its angles, and a blocked finger's is
 * short of its target, so starting again from the angles would slacken the grip.
 */
final class LastTargets {
  private final double[] degrees = new double[HandCommandWriter.MOTORS];
  private boolean held;
  private long heardNanos;

  /** Notes the targets, in the order of the axes, and when the hand last heard a command. */
  synchronized void leave(double[] targets, long nanos) {
    System.arraycopy(targets, 0, degrees, 0, degrees.length);
    heardNanos = nanos;
    held = true;
  }

  /** Gives the targets once, if the hand heard a command since the given time; otherwise none. */
  synchronized double[] take(long sinceNanos) {
    boolean stands = held && heardNanos - sinceNanos > 0;
    held = false;
    return stands ? degrees.clone() : new double[0];
  }
}
