package org.efferent.lab.online;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A region to reach, in percent of travel: a disc, or a band along every axis. */
final class TargetRegion {
  /** Keeps a point on the very edge inside, whatever the rounding of its steps. */
  private static final double EDGE = 1e-9;

  final double[] centre;
  final double radius;
  private final boolean round;

  /** Lies at an offset from the start, mirrored along any axis where it would not fit. */
  TargetRegion(double[] start, double[] offset, double radius, boolean round) {
    this.radius = radius;
    this.round = round;
    centre = new double[start.length];
    Arrays.setAll(
        centre, a -> fits(start[a] + offset[a]) ? start[a] + offset[a] : start[a] - offset[a]);
  }

  private boolean fits(double place) {
    return place >= radius && place <= SteeredCursor.TRAVEL - radius;
  }

  static double distance(double[] from, double[] to) {
    return Math.sqrt(
        IntStream.range(0, from.length).mapToDouble(a -> Math.pow(to[a] - from[a], 2)).sum());
  }

  boolean holds(double[] point) {
    return round
        ? distance(point, centre) <= radius + EDGE
        : IntStream.range(0, point.length)
            .allMatch(a -> Math.abs(point[a] - centre[a]) <= radius + EDGE);
  }

  /** How close along every axis is sure to be inside. */
  double near() {
    return round ? radius / Math.sqrt(centre.length) : radius;
  }
}
