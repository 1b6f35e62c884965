package org.efferent.decoder.classic.proportional;

import java.util.Arrays;
import java.util.List;

/**
 * Rest, a movement or a combination of movements, at one effort.
 *
 * @param direction -1, 0 or 1 for each axis
 * @param target what the decoder gives for it
 * @param features its mean, in the input's own units
 * @param logPrior 0 for what was recorded, and less for what is made up
 */
record EffortClass(List<Integer> direction, double[] target, double[] features, double logPrior) {
  /** How many axes move. */
  long moving() {
    return moving(direction);
  }

  static long moving(List<Integer> direction) {
    return direction.stream().filter(sign -> sign != 0).count();
  }

  /** The size of the largest target. */
  double effort() {
    return Arrays.stream(target).map(Math::abs).max().orElse(0);
  }
}
