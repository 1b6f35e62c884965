package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The movements that a pipeline can tell, how to ask for each, and how to read them from its
 * frames. A frame is read as a level from 0 to 1 for each movement: how fast it is being made, or
 * where a continuous output stands in its range.
 */
final class MovementSet {
  private static final Set<String> RESTS =
      Set.of(
          "rest", "relax", "neutral", "none", "idle", "hold", "nomotion", "nomovement", "handrest");

  final SteeredLimb steered;
  private final @Nullable AxisMovements signed;
  private final Signal decisions;
  private final @Nullable CommandLayout commands;
  private final List<Channel> movements = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();

  /** Reads the decoder's frames, or else the control stages' if their signal is given. */
  MovementSet(SteeredLimb steered, Signal decisions, @Nullable Signal commanded) {
    this.steered = steered;
    this.decisions = decisions;
    commands = commanded == null ? null : CommandLayout.of(commanded);
    if (commands == null ? steered.isDrivenBy(decisions) : steered.byVelocity()) {
      signed = new AxisMovements(steered, decisions, commands);
      signed.names().forEach(name -> movements.add(new Channel(name)));
      return;
    }
    signed = null;
    List<Channel> outputs = commands == null ? decisions.channels() : commanded(commands);
    for (int place = 0; place < outputs.size(); place++) {
      Channel output = outputs.get(place);
      if (isUsable(output)) {
        movements.add(output);
        places.add(place);
      }
    }
  }

  /** A name as it is matched against the usual ones. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _.-]", "");
  }

  private List<Channel> commanded(CommandLayout layout) {
    if (decisions.kind() == Kind.CLASSES) {
      return layout.grasps().stream().map(Channel::new).toList();
    }
    return layout.joints().stream()
        .map(
            joint ->
                decisions.channels().stream()
                    .filter(output -> output.name().equalsIgnoreCase(joint))
                    .findFirst()
                    .orElse(new Channel(joint, "", 0, 1)))
        .toList();
  }

  private boolean isUsable(Channel output) {
    if (isContinuous()) {
      return output.low() < output.high() && Float.isFinite(output.high() - output.low());
    }
    return !RESTS.contains(key(output.name()));
  }

  boolean isContinuous() {
    return signed == null && decisions.kind() == Kind.TRAJECTORY;
  }

  /** Whether the participant can grade several movements at once. */
  boolean isSimultaneous() {
    return signed != null && signed.isSimultaneous();
  }

  /** Whether its levels are seldom exactly zero, so that no decision is simply right or wrong. */
  boolean isGraded() {
    return isContinuous() || (signed != null && commands == null);
  }

  List<String> names() {
    return movements.stream().map(Channel::name).toList();
  }

  /** Its own name for a movement, such as fist for close; the name itself if it has no other. */
  String ownName(String name) {
    Optional<Limb.Movement> meant = steered.movement(name);
    return names().contains(name) || meant.isEmpty()
        ? name
        : names().stream().filter(n -> steered.movement(n).equals(meant)).findFirst().orElse(name);
  }

  /** Where each of these stands among the levels; it refuses one that is unknown or repeated. */
  int[] find(List<String> wanted) {
    List<String> names = names();
    Set<String> seen = new HashSet<>();
    for (String name : wanted) {
      if (!names.contains(name)) {
        throw new RefusedException(
            "the %s no movement %s; %s",
            commands == null ? "decoder gives" : "control stages give",
            Messages.quote(name),
            Messages.suggest(name, names));
      }
      if (!seen.add(name)) {
        throw new RefusedException("%s is chosen twice; choose it once", Messages.quote(name));
      }
    }
    return wanted.stream().mapToInt(names::indexOf).toArray();
  }

  /** A level for each movement. One that is not known is 0, or NaN for a continuous output. */
  double[] levels(float[] frame) {
    return IntStream.range(0, movements.size())
        .mapToDouble(m -> level(m, frame))
        .map(level -> Double.isFinite(level) ? Math.max(0, Math.min(1, level)) : unknown())
        .toArray();
  }

  private double level(int movement, float[] frame) {
    if (signed != null) {
      return signed.level(movement, frame);
    }
    return commands == null ? decided(movement, frame) : commanded(commands, movement, frame);
  }

  private double unknown() {
    return isContinuous() ? Double.NaN : 0;
  }

  private double decided(int movement, float[] frame) {
    int place = places.get(movement);
    Channel output = movements.get(movement);
    return switch (decisions.kind()) {
      case CLASSES -> Decisions.chosen(frame) == place ? 1 : 0;
      case ACTIVATIONS -> frame[place] >= 0.5 ? 1 : 0;
      default -> (frame[place] - output.low()) / (output.high() - output.low());
    };
  }

  private double commanded(CommandLayout layout, int movement, float[] frame) {
    int place = places.get(movement);
    if (decisions.kind() == Kind.CLASSES) {
      double speed =
          IntStream.range(0, layout.joints().size())
              .mapToDouble(joint -> frame[layout.speed(joint)])
              .max()
              .orElse(0);
      // A state that is only a name, as a stimulator's is, moves no joint and so has no speed.
      return frame[layout.grasp(place)] > 0 ? (speed == 0 ? 1 : speed) : 0;
    }
    double target = frame[layout.target(place)];
    double speed = frame[layout.speed(place)];
    if (isContinuous()) {
      return speed > 0 ? target : Double.NaN;
    }
    return target >= 0.5 ? speed : 0;
  }

  /** Asks for one movement alone. */
  Cue cue(int movement) {
    double[] levels = new double[movements.size()];
    levels[movement] = 1;
    return signed != null
        ? signed.cue(levels)
        : new Cue(movements.get(movement).name(), targets(levels));
  }

  /** Asks for every continuous output to stand at a level, or for each movement at an effort. */
  Cue cue(double[] levels) {
    return signed != null ? signed.cue(levels) : new Cue("", targets(levels));
  }

  /** Asks for rest, in the decoder's own words if it has any. */
  Cue rest() {
    if (signed != null) {
      return signed.cue(new double[movements.size()]);
    }
    if (decisions.kind() == Kind.ACTIVATIONS) {
      return new Cue("rest", targets(new double[movements.size()]));
    }
    return decisions.names().stream()
        .filter(name -> !isContinuous() && RESTS.contains(key(name)))
        .findFirst()
        .map(name -> new Cue(name, Map.of()))
        .orElse(Cue.NONE);
  }

  private Map<String, Double> targets(double[] levels) {
    Map<String, Double> targets = new LinkedHashMap<>();
    for (int m = 0; m < levels.length && decisions.kind() != Kind.CLASSES; m++) {
      Channel output = movements.get(m);
      double range = output.high() - output.low();
      targets.put(output.name(), isContinuous() ? output.low() + levels[m] * range : levels[m]);
    }
    return targets;
  }
}
