package org.efferent.simulation.arm;

import java.util.List;
import java.util.stream.IntStream;

/** The gestures: five figures drawn in the air, and two natural reaches. */
public enum Trajectory {
  S(1, 0, "0 0 0, 0 9 4, 0 16 -4, 0 -1 -16, 0 6 -25, 0 16 -21"),
  epsilon(1.1, 0, "0 0 0, 0 10 3, 0 15 -6, 0 3 -10, 0 15 -14, 0 10 -23, 0 -1 -20"),
  gamma(1, 0, "0 0 0, 0 -11 -11, 0 -14 -23, 0 -4 -23, 0 -7 -11, 0 -18 1"),
  M(1, 0, "0 0 0, 0 -4 20, 0 -10 4, 0 -16 20, 0 -20 0"),
  corkscrew(1.1, 0, "0 0 0, 2 -6 6, 5 0 12, 7 6 6, 10 0 0, 12 -6 6, 15 0 12, 17 6 6, 19 0 0"),
  bottle(0.95, 45, "0 0 0, 15 -6 7, 33 -5 11, 40 3 10"),
  pen(0.95, -10, "0 0 0, 13 -1 11, 30 1 10, 36 2 -2");

  private final double seconds;
  private final double rollDegrees;
  private final String centimetres;

  Trajectory(double seconds, double rollDegrees, String centimetres) {
    this.seconds = seconds;
    this.rollDegrees = rollDegrees;
    this.centimetres = centimetres;
  }

  /** How it is taught, before anyone's habits. */
  SplineMovement ideal() {
    String[] numbers = centimetres.split(",? ", -1);
    List<Vector3> points =
        IntStream.range(0, numbers.length / 3)
            .mapToObj(
                p ->
                    new Vector3(
                        Double.parseDouble(numbers[3 * p]) / 100,
                        Double.parseDouble(numbers[3 * p + 1]) / 100,
                        Double.parseDouble(numbers[3 * p + 2]) / 100))
            .toList();
    return new SplineMovement(points, seconds, rollDegrees);
  }
}
