package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;

/** One or two degrees of freedom: each a pair of opposite movements, or one continuous output. */
final class ControlAxes {
  private static final int MOST = 2;

  /** Patterns for the usual names of opposite movements, the positive one first. */
  private static final List<List<String>> OPPOSITES =
      List.of(
          List.of("(hand)?(fist|closed?|power(grip)?|grasp|tvg)(hand)?", "(hand)?open(hand)?|oh"),
          List.of("(wrist)?pronation", "(wrist)?supination"),
          List.of("(wrist)?flexion|flexhand", "(wrist)?extension|extendhand"),
          List.of("ulnar(deviation)?", "radial(deviation)?"));

  final MovementSet movementSet;
  private final int[] movements;
  private final int stride;

  ControlAxes(MovementSet movementSet, List<String> names) {
    this.movementSet = movementSet;
    movements = movementSet.find(names);
    stride = movementSet.isContinuous() ? 1 : 2;
    if (movements.length != stride && movements.length != MOST * stride) {
      throw new RefusedException(
          "%d movements do not make one or two axes; give %d or %d",
          movements.length, stride, MOST * stride);
    }
  }

  /** Opposite movements where their names tell, and then the rest in the decoder's order. */
  static List<String> standard(MovementSet movementSet) {
    List<String> left = new ArrayList<>(movementSet.names());
    if (movementSet.isContinuous()) {
      if (left.isEmpty()) {
        throw new RefusedException(
            "no output of this decoder has a known range; train it, or set its outputs' limits");
      }
      return List.copyOf(left.subList(0, 1));
    }
    if (left.size() < 2) {
      throw new RefusedException(
          "steering needs two movements besides rest, and there are fewer; calibrate more");
    }
    List<String> ordered = new ArrayList<>();
    for (List<String> patterns : OPPOSITES) {
      List<String> pair = patterns.stream().flatMap(p -> matching(left, p).stream()).toList();
      if (pair.size() == 2) {
        ordered.addAll(pair);
        left.removeAll(pair);
      }
    }
    ordered.addAll(left);
    return List.copyOf(ordered.subList(0, 2 * Math.min(MOST, ordered.size() / 2)));
  }

  private static Optional<String> matching(List<String> names, String pattern) {
    return names.stream().filter(name -> MovementSet.key(name).matches(pattern)).findFirst();
  }

  int count() {
    return movements.length / stride;
  }

  /** The movement that drives an axis one way; a continuous output drives it both ways. */
  int movement(int axis, double direction) {
    return movements[axis * stride + (direction < 0 ? stride - 1 : 0)];
  }

  /** How hard an axis is driven, from -1 to 1. */
  double drive(int axis, double[] levels) {
    return levels[movement(axis, 1)] - levels[movement(axis, -1)];
  }
}
