package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ways in which the electrodes may sit. Placement 0 has not been touched since calibration, and
 * placement 1 has been put back in the same place. A ring adds every turn, in steps of part of an
 * electrode, and then the same for a band that is on upside down or on the other arm.
 */
final class RingPlacements {
  static final int UNTOUCHED = 0;
  static final int PUT_BACK = 1;

  /** Fewer electrodes sample an arm too coarsely for one to stand in for its neighbour. */
  static final int LEAST_ELECTRODES = 6;

  static final int MOST_ELECTRODES = 32;

  /** Turns are tried in at least so many steps round the arm. */
  private static final int LEAST_STEPS = 32;

  // Logarithms of prior odds.
  private static final double UNTURNED_BONUS = 2;
  private static final double PENALTY_A_CIRCLE = 5.6;
  private static final double MOST_TURN_PENALTY = 3;
  private static final double MIRROR_PENALTY = 4;

  private final int electrodes;
  private final int stepsEach;
  private final int steps;
  private final int[][] orders;

  /** The placements of a ring; or, if these features cannot be turned, of electrodes that stay. */
  RingPlacements(FeatureElectrodes features, boolean ring) {
    int n = features.names().size();
    List<int[]> found = new ArrayList<>();
    boolean turnable = ring && n >= LEAST_ELECTRODES && n <= MOST_ELECTRODES;
    for (int i = 0; i < (turnable ? 2 * n : 1); i++) {
      int side = i < n ? 1 : -1;
      int turn = i % n;
      int[] order = IntStream.range(0, n).map(e -> Math.floorMod(side * e + turn, n)).toArray();
      features.sources(order).ifPresent(found::add);
    }
    turnable &= found.size() == 2 * n;
    electrodes = turnable ? n : 1;
    stepsEach = turnable ? (LEAST_STEPS + n - 1) / n : 1;
    steps = electrodes * stepsEach;
    orders = found.subList(0, turnable ? 2 * n : 1).toArray(int[][]::new);
  }

  boolean isRing() {
    return electrodes > 1;
  }

  int count() {
    return isRing() ? 1 + 2 * steps : 2;
  }

  /** For each whole turn, plain and then mirrored, the source of each feature. */
  int[][] wholeTurns() {
    return orders;
  }

  boolean isMirrored(int placement) {
    return placement > steps;
  }

  /** The turn in electrodes, from minus to plus half the ring. */
  double turn(int placement) {
    int step = step(placement);
    return (double) (2 * step > steps ? step - steps : step) / stepsEach;
  }

  /** How far apart two placements are, as a share of the circle; 1 if only one is mirrored. */
  double apart(int a, int b) {
    int gap = Math.abs(step(a) - step(b));
    return isMirrored(a) == isMirrored(b) ? (double) Math.min(gap, steps - gap) / steps : 1;
  }

  double logPrior(int placement) {
    if (isMirrored(placement)) {
      return -MIRROR_PENALTY;
    }
    return step(placement) == 0
        ? UNTURNED_BONUS
        : -Math.min(MOST_TURN_PENALTY, PENALTY_A_CIRCLE * apart(placement, UNTOUCHED));
  }

  /** Gives the features that a calibrated frame would have in a placement. */
  void apply(int placement, double[] calibrated, double[] out) {
    int step = step(placement);
    int[] before = whole(placement, step / stepsEach);
    int[] after = whole(placement, step / stepsEach + 1);
    double part = (double) (step % stepsEach) / stepsEach;
    for (int i = 0; i < out.length; i++) {
      out[i] = (1 - part) * calibrated[before[i]] + part * calibrated[after[i]];
    }
  }

  /** The source of each feature under the nearest whole turn. */
  int[] nearestWhole(int placement) {
    return whole(placement, (step(placement) + stepsEach / 2) / stepsEach);
  }

  private int[] whole(int placement, int turn) {
    return orders[(isMirrored(placement) ? electrodes : 0) + turn % electrodes];
  }

  private int step(int placement) {
    return Math.max(0, placement - 1) % steps;
  }
}
