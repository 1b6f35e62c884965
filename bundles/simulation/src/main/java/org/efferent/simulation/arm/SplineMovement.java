package org.efferent.simulation.arm;

import java.util.List;
import java.util.SplittableRandom;

/**
 * One movement from rest to rest, along a cubic B-spline.
 *
 * @param points the spline's control points, in metres
 * @param seconds how long it takes
 * @param early how much the first half is hurried, at the cost of the second
 * @param middle how much the middle is slowed, and the ends hurried
 * @param rollDegrees how far the forearm turns about its own axis on the way
 */
record SplineMovement(
    List<Vector3> points, double seconds, double early, double middle, double rollDegrees) {
  private static final double STEP_SECONDS = 0.002;
  private static final double MOST_WARP = 0.4;

  SplineMovement(List<Vector3> points, double seconds, double rollDegrees) {
    this(points, seconds, 0, 0, rollDegrees);
  }

  static SplineMovement still(double seconds) {
    return new SplineMovement(List.of(Vector3.ZERO), seconds, 0);
  }

  /** Another way to make it; an amount of 1 is what lies between two repetitions. */
  SplineMovement varied(SplittableRandom random, double amount) {
    double size = Math.exp(0.14 * amount * random.nextGaussian());
    Vector3 turn = Vector3.scatter(random, 8 * amount);
    return new SplineMovement(
        points.stream()
            .map(p -> p.plus(Vector3.scatter(random, 0.011 * amount)).times(size).turned(turn))
            .toList(),
        seconds * Math.exp(0.09 * amount * random.nextGaussian()),
        bounded(early + 0.12 * amount * random.nextGaussian()),
        bounded(middle + 0.08 * amount * random.nextGaussian()),
        rollDegrees + 8 * amount * random.nextGaussian());
  }

  /** The second derivative of its path, along the wrist's own axes, in m/s^2. */
  Vector3 acceleration(double time) {
    double share = Math.min(1, time / seconds);
    return position(time - STEP_SECONDS)
        .plus(position(time).times(-2))
        .plus(position(time + STEP_SECONDS))
        .times(1 / (STEP_SECONDS * STEP_SECONDS))
        .turned(new Vector3(-rollDegrees * share * share * (3 - 2 * share), 0, 0));
  }

  private Vector3 position(double time) {
    double share = Math.max(0, Math.min(1, time / seconds));
    double phase = Math.PI * share;
    double warped = share + (early * Math.sin(phase) + middle * Math.sin(2 * phase) / 2) / Math.PI;
    double along = warped * (points.size() + 1);
    int knot = (int) along;
    double after = along - knot;
    double before = 1 - after;
    return point(knot - 2)
        .times(before * before * before / 6)
        .plus(point(knot - 1).times(2.0 / 3 - after * after * (1 - after / 2)))
        .plus(point(knot).times(2.0 / 3 - before * before * (1 - before / 2)))
        .plus(point(knot + 1).times(after * after * after / 6));
  }

  /** The ends count three times, so that speed and acceleration start and end at zero. */
  private Vector3 point(int index) {
    return points.get(Math.max(0, Math.min(points.size() - 1, index)));
  }

  private static double bounded(double warp) {
    return Math.max(-MOST_WARP, Math.min(MOST_WARP, warp));
  }
}
