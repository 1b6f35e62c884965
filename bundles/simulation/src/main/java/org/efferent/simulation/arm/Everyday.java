package org.efferent.simulation.arm;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Movements that mean nothing. */
final class Everyday {
  /** A reach nearer than this to straight ahead would be one for the bottle or the pen. */
  private static final double ASIDE_DEGREES = 55;

  private static final Vector AHEAD = new Vector(1, 0, 0.1);

  private final SplittableRandom random;

  Everyday(SplittableRandom random) {
    this.random = random;
  }

  Stroke next() {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> reach();
      case 3 -> wave();
      case 4 -> wander(0.008, 0.12);
      case 5 -> wander(0.05, 0.2);
      case 6 -> walk();
      default -> knock();
    };
  }

  private Stroke reach() {
    Vector target;
    do {
      target = Vector.anyWay(random, random.nextDouble(0.2, 0.5));
    } while (target.degreesTo(AHEAD) < ASIDE_DEGREES);
    Vector arc = Vector.anyWay(random, random.nextDouble(0.08));
    List<Vector> points =
        List.of(Vector.ZERO, target.times(0.35).plus(arc), target.times(0.8).plus(arc), target);
    return new Stroke(points, random.nextDouble(0.75, 1.3), 0).varied(random, 1);
  }

  private Stroke wave() {
    Vector swing = new Vector(0, random.nextDouble(0.04, 0.09), 0);
    return swings(random.nextInt(4, 9), random.nextDouble(0.18, 0.28), p -> swing.times(side(p)))
        .varied(random, 1.5);
  }

  /** Fidgeting when small, and talking with the hands when large. */
  private Stroke wander(double metres, double secondsEach) {
    return swings(random.nextInt(4, 11), secondsEach, p -> Vector.scatter(random, metres));
  }

  /** The arm swings once a stride, and the body bobs once a step. */
  private Stroke walk() {
    double swing = random.nextDouble(0.08, 0.16);
    return swings(
            random.nextInt(10, 18),
            random.nextDouble(0.25, 0.31),
            p -> new Vector(swing * Math.sin(p * Math.PI / 2), 0, 0.025 * side(p)))
        .varied(random, 0.7);
  }

  private Stroke knock() {
    Vector jolt = Vector.anyWay(random, random.nextDouble(0.003, 0.012));
    return swings(6, 0.045, p -> jolt.times(side(p) / p));
  }

  private static Stroke swings(int count, double secondsEach, IntFunction<Vector> point) {
    List<Vector> points =
        IntStream.range(0, count).mapToObj(p -> p == 0 ? Vector.ZERO : point.apply(p)).toList();
    return new Stroke(points, (count + 1) * secondsEach, 0);
  }

  private static double side(int point) {
    return point % 2 == 0 ? -1 : 1;
  }
}
