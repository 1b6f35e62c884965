package org.efferent.decoder.gesture;

import java.util.Arrays;

/** Learns how far from a class's templates its gestures may lie. */
final class RejectionThreshold {

  /** A new example is often further off than any of a few seen. Costs are squares. */
  private static final double MARGIN = 2;

  private RejectionThreshold() {}

  /**
   * The cost that makes the fewest mistakes, in the middle of its gap, and never far beyond the
   * class's own.
   *
   * @param own the costs of the class's examples, none measured against itself
   * @param rest the costs of the other movements that are nearest to this class
   */
  static float between(double[] own, double[] rest) {
    double furthest = MARGIN * Arrays.stream(own).max().orElse(Double.POSITIVE_INFINITY);
    double best = 0;
    long fewest = Long.MAX_VALUE;
    for (double cut : own) {
      long mistakes =
          Arrays.stream(own).filter(cost -> cost > cut).count()
              + Arrays.stream(rest).filter(cost -> cost <= cut).count();
      if (mistakes < fewest || (mistakes == fewest && cut < best)) {
        fewest = mistakes;
        best = cut;
      }
    }
    double accepted = best;
    double next =
        Arrays.stream(rest).filter(cost -> cost > accepted).min().orElse(Double.POSITIVE_INFINITY);
    return Math.min(Float.MAX_VALUE, Math.nextUp((float) Math.min(furthest, (best + next) / 2)));
  }
}
