package org.efferent.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the items of a {@link Limb}'s setting. The shipped parts are written the same way. */
@SuppressWarnings("deprecation") // Words is deprecated only for use outside this bundle.
final class LimbParser {
  private static final int MOST_JOINTS = 24;
  private static final int LONGEST_ITEM = 400;
  private static final double USUAL_DEGREES = 90;
  private static final String NAME = "[a-z][a-z0-9._-]{0,31}";
  private static final String NAMES = "(" + NAME + "(?:\\|" + NAME + ")*)";
  private static final String NUMBER = "(-?\\d{1,3}(?:\\.\\d{1,6})?)";
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(%s) ?= ?%s/%s(?: %s\\.\\.%s)?(?: rest:%s)?((?: %s)*)"
              .formatted(NAME, NAMES, NAMES, NUMBER, NUMBER, NUMBER, NAME));
  private static final List<String> SHIPPED =
      List.of(
          "hand=open|hand.open|open.hand|oh/close|fist|closed|hand.close|hand.closed|close.hand"
              + "|power|power.grip|grasp 0..90 thumb index middle ring little",
          "wrist.rotation=supination|wrist.supination/pronation|wrist.pronation -90..90 rest:0",
          "wrist.flexion=extension|wrist.extension|extend.hand/flexion|wrist.flexion|flex.hand"
              + " -70..70 rest:0",
          "wrist.deviation=radial|radial.deviation/ulnar|ulnar.deviation -30..30 rest:0");

  private final Map<String, Limb.Joint> joints = new LinkedHashMap<>();
  private final List<Limb.Dof> axes = new ArrayList<>();
  private final Set<String> movementKeys = new HashSet<>(Set.of("rest"));

  private LimbParser() {}

  static Limb parse(List<String> items) {
    LimbParser parser = new LimbParser();
    items.stream().flatMap(LimbParser::definitions).forEach(parser::add);
    return new Limb(List.copyOf(parser.joints.values()), parser.axes);
  }

  private static Stream<String> definitions(String item) {
    String text = item.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    if (text.contains("=")) {
      return Stream.of(text);
    }
    List<String> parts =
        SHIPPED.stream().filter(d -> d.startsWith(text + "=") || d.startsWith(text + ".")).toList();
    if (parts.isEmpty()) {
      throw unreadable(item);
    }
    return parts.stream();
  }

  private void add(String definition) {
    Matcher parts = DEFINITION.matcher(definition);
    if (definition.length() > LONGEST_ITEM || !parts.matches()) {
      throw unreadable(definition);
    }
    String name = parts.group(1);
    double low = number(parts, 4, 0);
    double high = number(parts, 5, USUAL_DEGREES);
    double rest = number(parts, 6, low);
    if (!(low < high && low <= rest && rest <= high)) {
      throw new RefusedException(
          "limb gives %s no range that holds its rest; write it like 0..140 rest:90", name);
    }
    String group = parts.group(7).strip();
    List<String> moved = group.isEmpty() ? List.of(name) : Arrays.asList(group.split(" ", -1));
    float share = (float) ((rest - low) / (high - low));
    moved.forEach(joint -> addJoint(new Limb.Joint(joint, low, high, share)));
    if (axes.stream().anyMatch(axis -> axis.name().equals(name))) {
      throw new RefusedException("limb has the axis %s twice; keep one", name);
    }
    axes.add(
        new Limb.Dof(
            name, List.copyOf(moved), movements(parts.group(2)), movements(parts.group(3))));
  }

  private void addJoint(Limb.Joint joint) {
    if (joints.put(joint.name(), joint) != null) {
      throw new RefusedException("limb has the joint %s twice; keep one", joint.name());
    }
    if (joints.size() > MOST_JOINTS) {
      throw new RefusedException("limb has over %d joints; remove some", MOST_JOINTS);
    }
  }

  private List<String> movements(String alternatives) {
    List<String> names = List.of(alternatives.split("\\|", -1));
    for (String name : names) {
      if (!movementKeys.add(Limb.key(name))) {
        throw new RefusedException(
            "limb cannot name a movement %s, as that name is taken; choose another", name);
      }
    }
    return names;
  }

  private static double number(Matcher parts, int group, double otherwise) {
    return parts.group(group) == null ? otherwise : Double.parseDouble(parts.group(group));
  }

  private static RefusedException unreadable(String item) {
    return new RefusedException(
        "limb has the item %s; give hand, wrist, wrist.rotation, wrist.flexion or wrist.deviation,"
            + " or define a joint like elbow=straighten/bend 0..140 rest:90",
        Words.quote(item));
  }
}
