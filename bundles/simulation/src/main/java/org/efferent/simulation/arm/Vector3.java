package org.efferent.simulation.arm;

import java.util.SplittableRandom;

/** A place, an acceleration or a turn: x is forward, y to the left and z up. */
record Vector3(double x, double y, double z) {
  static final Vector3 ZERO = new Vector3(0, 0, 0);

  /** Each coordinate is normal, with this standard deviation. */
  static Vector3 scatter(SplittableRandom random, double spread) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(spread);
  }

  /** Of this length, in any direction. */
  static Vector3 anyWay(SplittableRandom random, double length) {
    Vector3 way = scatter(random, 1);
    return way.times(length / way.length());
  }

  Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  double degreesTo(Vector3 other) {
    return Math.toDegrees(Math.acos(dot(other) / (length() * other.length())));
  }

  /** Turned about a vector, by as many degrees as that is long (Rodrigues' formula). */
  Vector3 turned(Vector3 turn) {
    if (turn.length() == 0) {
      return this;
    }
    double angle = Math.toRadians(turn.length());
    Vector3 axis = turn.times(1 / turn.length());
    Vector3 across =
        new Vector3(axis.y * z - axis.z * y, axis.z * x - axis.x * z, axis.x * y - axis.y * x);
    return times(Math.cos(angle))
        .plus(across.times(Math.sin(angle)))
        .plus(axis.times(dot(axis) * (1 - Math.cos(angle))));
  }
}
