package org.efferent.lab.scene;

import java.util.List;

/**
 * A moment of a trial in which the limb is steered to a target. Places are in percent of travel.
 *
 * @param ms the time, on the clock of the samples
 * @param axes each that is steered
 * @param tolerance how near the target along every axis is sure to count
 * @param control how the participant has been taught to steer
 */
public record ReachScene(double ms, List<Axis> axes, double tolerance, Control control) {
  /**
   * One axis.
   *
   * @param positive the movement that raises the cursor
   * @param negative the one that lowers it
   * @param cursor where the limb is
   * @param target where it should be
   * @param firstSite under direct control, 1 if the first site now raises it and -1 if it lowers
   *     it; 0 if this is not the joint in use
   */
  public record Axis(
      String positive, String negative, double cursor, double target, int firstSite) {}

  /** A way of steering. */
  public sealed interface Control {}

  /**
   * Each movement is made as itself.
   *
   * @param together whether several can be made at once
   * @param graded whether effort sets the speed
   */
  public record ByMovements(boolean together, boolean graded) implements Control {}

  /**
   * Two muscles move the joint in use.
   *
   * @param first the movement that works the first site
   * @param second the one that works the second
   * @param switching what changes the joint, as direct control's setting names it
   */
  public record BySites(String first, String second, String switching) implements Control {}
}
