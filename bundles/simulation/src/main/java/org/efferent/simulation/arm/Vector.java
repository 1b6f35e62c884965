package org.efferent.simulation.arm;

import java.util.SplittableRandom;

/** A place, an acceleration or a turn: x is forward, y to the left and z up. */
record Vector(double x, double y, double z) {
  static final Vector ZERO = new Vector(0, 0, 0);

  /** Each coordinate is normal, with this standard deviation. */
  static Vector scatter(SplittableRandom random, double spread) {
    return new Vector(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(spread);
  }

  /** Of this length, in any direction. */
  static Vector anyWay(SplittableRandom random, double length) {
    Vector way = scatter(random, 1);
    return way.times(length / way.length());
  }

  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector times(double factor) {
    return new Vector(x * factor, y * factor, z * factor);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  double degreesTo(Vector other) {
    return Math.toDegrees(Math.acos(dot(other) / (length() * other.length())));
  }

  /** Turned about a vector, by as many degrees as that is long (Rodrigues' formula). */
  Vector turned(Vector turn) {
    if (turn.length() == 0) {
      return this;
    }
    double angle = Math.toRadians(turn.length());
    Vector axis = turn.times(1 / turn.length());
    Vector across =
        new Vector(axis.y * z - axis.z * y, axis.z * x - axis.x * z, axis.x * y - axis.y * x);
    return times(Math.cos(angle))
        .plus(across.times(Math.sin(angle)))
        .plus(axis.times(dot(axis) * (1 - Math.cos(angle))));
  }
}
