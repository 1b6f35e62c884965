package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;

/** Degrees of freedom: each a pair of opposite movements, or one continuous output. */
final class ControlAxes {
  /** The most axes of a posture. */
  static final int MOST = 3;

  /** The most axes of a cursor, and the most that are chosen without knowing their movements. */
  static final int PLANE = 2;

  final MovementSet movementSet;
  private final int[] movements;
  private final int stride;

  ControlAxes(MovementSet movementSet, List<String> names, int most) {
    this.movementSet = movementSet;
    movements = movementSet.find(names);
    stride = movementSet.isContinuous() ? 1 : 2;
    if (movements.length == 0 || movements.length % stride != 0 || count() > most) {
      throw new RefusedException(
          "%d movements do not make %s axes; give %s",
          movements.length,
          most == PLANE ? "one or two" : "one to three",
          most == PLANE
              ? stride + " or " + 2 * stride
              : stride + ", " + 2 * stride + " or " + 3 * stride);
    }
  }

  /** Opposite movements where their names tell, and then the rest in the decoder's order. */
  static List<String> standard(MovementSet movementSet, int most) {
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
    for (Limb.Dof axis : knownAxes(movementSet.steered)) {
      List<String> pair =
          Stream.of(1, -1)
              .map(sign -> Optional.of(new Limb.Movement(axis, sign)))
              .flatMap(
                  way ->
                      left.stream()
                          .filter(n -> movementSet.steered.movement(n).equals(way))
                          .limit(1))
              .toList();
      if (pair.size() == 2) {
        ordered.addAll(pair);
        left.removeAll(pair);
      }
    }
    int wanted = Math.min(most, Math.max(PLANE, ordered.size() / 2));
    ordered.addAll(left);
    return List.copyOf(ordered.subList(0, 2 * Math.min(wanted, ordered.size() / 2)));
  }

  private static List<Limb.Dof> knownAxes(SteeredLimb steered) {
    return Stream.concat(steered.limb().axes().stream(), Limb.HAND_AND_WRIST.axes().stream())
        .distinct()
        .toList();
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

  /**
   * For each axis, the joints that show it: 1 for one that rises with it, and -1 for one that
   * falls. An axis whose names mean nothing to the limb takes the first joints that are free.
   */
  List<Map<String, Integer>> joints() {
    List<Map<String, Integer>> drawn = new ArrayList<>();
    IntStream.range(0, count()).forEach(axis -> drawn.add(namedJoints(axis)));
    for (Map<String, Integer> joints : drawn) {
      if (joints.isEmpty()) {
        List<String> taken = drawn.stream().flatMap(other -> other.keySet().stream()).toList();
        knownAxes(movementSet.steered).stream()
            .filter(axis -> Collections.disjoint(axis.joints(), taken))
            .findFirst()
            .ifPresent(axis -> axis.joints().forEach(joint -> joints.put(joint, 1)));
      }
    }
    return drawn;
  }

  private Map<String, Integer> namedJoints(int axis) {
    Map<String, Integer> joints = new LinkedHashMap<>();
    for (int way : new int[] {1, -1}) {
      String name = movementSet.names().get(movement(axis, way));
      String joint = name.toLowerCase(Locale.ROOT);
      if (movementSet.isContinuous()
          && knownAxes(movementSet.steered).stream().anyMatch(a -> a.joints().contains(joint))) {
        return Map.of(joint, 1);
      }
      if (joints.isEmpty()) {
        movementSet
            .steered
            .movement(name)
            .ifPresent(m -> m.axis().joints().forEach(j -> joints.put(j, way * m.sign())));
      }
    }
    return joints;
  }
}
