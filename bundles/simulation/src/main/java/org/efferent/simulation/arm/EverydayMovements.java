package org.efferent.simulation.arm;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Movements that mean nothing. */
final class EverydayMovements {
  /** A reach nearer than this to straight ahead would be one for the bottle or the pen. */
  private static final double ASIDE_DEGREES = 55;

  private static final Vector3 AHEAD = new Vector3(1, 0, 0.1);

  private final SplittableRandom random;

  EverydayMovements(SplittableRandom random) {
    this.random = random;
  }

  SplineMovement next() {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> reach();
      case 3 -> wave();
      case 4 -> wander(0.008, 0.12);
      case 5 -> wander(0.05, 0.2);
      case 6 -> walk();
      default -> knock();
    };
  }

  private SplineMovement reach() {
    Vector3 target;
    do {
      target = Vector3.anyWay(random, random.nextDouble(0.2, 0.5));
    } while (target.degreesTo(AHEAD) < ASIDE_DEGREES);
    Vector3 arc = Vector3.anyWay(random, random.nextDouble(0.08));
    List<Vector3> points =
        List.of(Vector3.ZERO, target.times(0.35).plus(arc), target.times(0.8).plus(arc), target);
    return new SplineMovement(points, random.nextDouble(0.75, 1.3), 0).varied(random, 1);
  }

  private SplineMovement wave() {
    Vector3 swing = new Vector3(0, random.nextDouble(0.04, 0.09), 0);
    return swings(random.nextInt(4, 9), random.nextDouble(0.18, 0.28), p -> swing.times(side(p)))
        .varied(random, 1.5);
  }

  /** Fidgeting when small, and talking with the hands when large. */
  private SplineMovement wander(double metres, double secondsEach) {
    return swings(random.nextInt(4, 11), secondsEach, p -> Vector3.scatter(random, metres));
  }

  /** The arm swings once a stride, and the body bobs once a step. */
  private SplineMovement walk() {
    double swing = random.nextDouble(0.08, 0.16);
    return swings(
            random.nextInt(10, 18),
            random.nextDouble(0.25, 0.31),
            p -> new Vector3(swing * Math.sin(p * Math.PI / 2), 0, 0.025 * side(p)))
        .varied(random, 0.7);
  }

  private SplineMovement knock() {
    Vector3 jolt = Vector3.anyWay(random, random.nextDouble(0.003, 0.012));
    return swings(6, 0.045, p -> jolt.times(side(p) / p));
  }

  private static SplineMovement swings(int count, double secondsEach, IntFunction<Vector3> point) {
    List<Vector3> points =
        IntStream.range(0, count).mapToObj(p -> p == 0 ? Vector3.ZERO : point.apply(p)).toList();
    return new SplineMovement(points, (count + 1) * secondsEach, 0);
  }

  private static double side(int point) {
    return point % 2 == 0 ? -1 : 1;
  }
}
