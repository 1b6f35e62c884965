package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.jspecify.annotations.Nullable;

/**
 * The limb's opposing movements, read from a decoder's signed efforts or from the commands of
 * velocity control. Each axis gives its positive movement, then its negative one.
 */
final class AxisMovements {
  private final @Nullable CommandLayout commands;
  private final double topSpeed;
  private final List<Limb.Movement> movements = new ArrayList<>();

  /** For each movement, its output in a decision or its joint in a command. */
  private final List<Integer> places = new ArrayList<>();

  /** The way that each of the decoder's outputs moves when positive; none unless it is signed. */
  private final Map<String, Limb.Movement> outputs = new LinkedHashMap<>();

  AxisMovements(SteeredLimb steered, Signal decisions, @Nullable CommandLayout commands) {
    this.commands = commands;
    topSpeed = steered.topSpeed();
    if (steered.isDrivenBy(decisions)) {
      decisions.names().forEach(n -> outputs.put(n, steered.limb().movement(n).orElseThrow()));
    }
    List<Limb.Dof> decoded = outputs.values().stream().map(Limb.Movement::axis).toList();
    for (Limb.Dof axis : steered.limb().axes()) {
      int place =
          commands == null
              ? decoded.indexOf(axis)
              : commands.joints().indexOf(axis.joints().get(0));
      if (place >= 0 && (decoded.isEmpty() || decoded.contains(axis))) {
        movements.addAll(List.of(new Limb.Movement(axis, 1), new Limb.Movement(axis, -1)));
        places.addAll(List.of(place, place));
      }
    }
  }

  List<String> names() {
    return movements.stream().map(Limb.Movement::name).toList();
  }

  /** Whether the participant can grade several movements at once. */
  boolean isSimultaneous() {
    return !outputs.isEmpty();
  }

  /** How fast a frame makes a movement; zero or less if it does not. */
  double level(int movement, float[] frame) {
    int place = places.get(movement);
    int sign = movements.get(movement).sign();
    if (commands == null) {
      return sign * List.copyOf(outputs.values()).get(place).sign() * frame[place];
    }
    boolean rising = frame[commands.target(place)] >= 0.5;
    // The top speed suits an actuator. A test has its own, the same for every kind of control.
    return rising == (sign > 0) ? frame[commands.speed(place)] / topSpeed : 0;
  }

  /** Asks for each movement at its level. */
  Cue cue(double[] levels) {
    List<String> asked = new ArrayList<>();
    Map<String, Double> efforts = new LinkedHashMap<>();
    outputs.keySet().forEach(name -> efforts.put(name, 0.0));
    for (int m = 0; m < levels.length; m++) {
      Limb.Movement movement = movements.get(m);
      double level = levels[m];
      if (level > 0) {
        asked.add(movement.name());
        outputs.forEach(
            (name, way) -> {
              if (way.axis().equals(movement.axis())) {
                efforts.put(name, way.sign() * movement.sign() * level);
              }
            });
      }
    }
    return new Cue(asked.isEmpty() ? "rest" : String.join(" + ", asked), efforts);
  }
}
