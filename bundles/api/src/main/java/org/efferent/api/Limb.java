package org.efferent.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.device.Axis;

/**
 * The joints that a profile moves, and the opposing movements that move them.
 *
 * <p>A stage reads it by declaring {@code String[] limb() default {}} and calling {@link #of}. The
 * engine fills that setting in from the pipeline's when it is left empty.
 *
 * <p>A value named for a joint, such as {@code wrist.rotation}, is a position from 0 to 1. A value
 * named for a movement, such as {@code pronation}, is an effort from -1 to 1, where a negative one
 * is the opposing movement.
 *
 * @param joints in the order that actuators list them
 * @param axes what can be steered, each a pair of opposing movements
 */
public record Limb(List<Joint> joints, List<Dof> axes) {
  /** The key of the setting, in the pipeline and in any stage that reads the limb. */
  public static final String SETTING = "limb";

  /** Describes a stage's own setting. */
  public static final String STAGE_SETTING = "The limb. Leave it empty to use the pipeline's.";

  /** Five fingers, which open and close together. */
  public static final Limb HAND = of("hand");

  /** The hand, with wrist rotation, flexion and deviation. */
  public static final Limb HAND_AND_WRIST = of("hand", "wrist");

  /**
   * One joint.
   *
   * @param lowDegrees its angle at position 0
   * @param highDegrees its angle at position 1
   * @param rest its position at rest, from 0 to 1
   */
  public record Joint(String name, double lowDegrees, double highDegrees, float rest) {}

  /**
   * A degree of freedom.
   *
   * @param name its joint's name, or the name of a group such as {@code hand}
   * @param joints the joints that move together
   * @param negativeNames the movement towards position 0, then its other names
   * @param positiveNames the movement towards position 1, then its other names
   */
  public record Dof(
      String name, List<String> joints, List<String> negativeNames, List<String> positiveNames) {
    /** The movement towards position 0. */
    public String negative() {
      return negativeNames.get(0);
    }

    /** The movement towards position 1, which also names the axis's signed effort. */
    public String positive() {
      return positiveNames.get(0);
    }
  }

  /**
   * One way along an axis.
   *
   * @param sign 1 towards position 1, or -1 towards position 0
   */
  public record Movement(Dof axis, int sign) {
    /** Its first name. */
    public String name() {
      return sign > 0 ? axis.positive() : axis.negative();
    }
  }

  /** Copies the lists. */
  public Limb {
    joints = List.copyOf(joints);
    axes = List.copyOf(axes);
  }

  /**
   * Reads a setting, or refuses it. No items mean the hand.
   *
   * @param items each a shipped part, such as {@code hand}, {@code wrist} or {@code
   *     wrist.rotation}, or a definition such as {@code elbow=straighten/bend 0..140 rest:90}
   */
  public static Limb of(String... items) {
    return LimbParser.parse(items.length == 0 ? List.of("hand") : List.of(items));
  }

  /** The joints' names, in order. */
  public List<String> jointNames() {
    return joints.stream().map(Joint::name).toList();
  }

  /** Where a joint rests, from 0 to 1. One that this limb lacks rests where it usually does. */
  public float restOf(String joint) {
    return joints.stream()
        .filter(own -> own.name.equals(joint))
        .findFirst()
        .map(Joint::rest)
        .orElse(Axis.restOf(joint));
  }

  /** The movement of this name, whatever its case and whatever separates its words. */
  public Optional<Movement> movement(String name) {
    String key = key(name);
    for (Dof axis : axes) {
      if (axis.positiveNames.stream().map(Limb::key).anyMatch(key::equals)) {
        return Optional.of(new Movement(axis, 1));
      }
      if (axis.negativeNames.stream().map(Limb::key).anyMatch(key::equals)) {
        return Optional.of(new Movement(axis, -1));
      }
    }
    return Optional.empty();
  }

  /**
   * The movements in a name such as {@code pronation} or {@code close + pronation}. There are none
   * if any part is unknown, or if two parts lie on one axis.
   */
  public List<Movement> movements(String name) {
    Map<Dof, Movement> found = new LinkedHashMap<>();
    for (String part : name.split("\\+", -1)) {
      Optional<Movement> movement = movement(part);
      if (movement.isEmpty() || found.put(movement.get().axis, movement.get()) != null) {
        return List.of();
      }
    }
    return List.copyOf(found.values());
  }

  /** The first name of every movement: each axis's positive one, then its negative one. */
  public List<String> movementNames() {
    List<String> names = new ArrayList<>();
    axes.forEach(axis -> names.addAll(List.of(axis.positive(), axis.negative())));
    return List.copyOf(names);
  }

  /** Every two movements on different axes, such as {@code close + pronation}. */
  public List<String> pairNames() {
    List<String> singles = movementNames();
    List<String> pairs = new ArrayList<>();
    for (int first = 0; first < singles.size(); first++) {
      for (int second = first / 2 * 2 + 2; second < singles.size(); second++) {
        pairs.add(singles.get(first) + " + " + singles.get(second));
      }
    }
    return List.copyOf(pairs);
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]", "");
  }
}
