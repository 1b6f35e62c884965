package org.efferent.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** A grasp machine's checked settings: states numbered from zero, and the ways between them. */
final class GraspChart {
  /** No state. A machine starts here, not knowing where the hand is. */
  static final int NONE = -1;

  /** The state that names no grasp. */
  static final String IDLE = "idle";

  private static final String OPEN = "open";
  private static final String START = "start";
  private static final int MAX_TRANSITIONS = 1000;
  private static final int MAX_DWELL_MS = 60_000;

  private final List<String> classes;
  private final PoseTable poseTable;
  private final Map<String, Map<String, Float>> poses = new LinkedHashMap<>();
  private final List<String> states = new ArrayList<>();
  private final int[] ownStates;
  private final int open;
  private final int[][] listed;
  private final double[] dwellsMs;

  GraspChart(Grasps.Config settings, List<String> classes) {
    if (settings.transitions().length > MAX_TRANSITIONS) {
      throw new RefusedException("transitions may have %d items; remove some", MAX_TRANSITIONS);
    }
    List<TransitionDefinition> transitions =
        Stream.of(settings.transitions()).map(TransitionDefinition::parse).toList();
    this.classes = classes;
    poseTable = new PoseTable(settings.poses(), Limb.of(settings.limb()));
    ownStates = classes.stream().mapToInt(this::addIfPosed).toArray();
    open = addOpen();
    transitions.stream().map(TransitionDefinition::to).forEach(this::addDestination);

    listed = new int[states.size() + 1][classes.size()];
    Stream.of(listed).forEach(row -> Arrays.fill(row, NONE));
    transitions.forEach(this::list);
    dwellsMs = new double[states.size()];
    NamedListItem.parse("dwell.ms", settings.dwell_ms(), "fist=500")
        .values()
        .forEach(this::setDwell);

    if (settings.otherwise() == Grasps.Otherwise.open && !movesFingers(open)) {
      throw new RefusedException(
          "the pose of %s moves no finger, so the hand cannot open between grasps; correct it in"
              + " poses, or set otherwise to direct",
          states.get(open));
    }
    if (settings.otherwise() == Grasps.Otherwise.hold
        && Arrays.stream(listed[0]).allMatch(to -> to == NONE)) {
      throw new RefusedException(
          "otherwise is hold and no transition leaves the start; add one like '* > open'");
    }
  }

  /** Each state's joint targets, in the order of their numbers. */
  Map<String, Map<String, Float>> poses() {
    return poses;
  }

  int open() {
    return open;
  }

  /** The state that bears a class's name, or {@link #NONE}. */
  int ownState(int chosen) {
    return ownStates[chosen];
  }

  /** Where a listed transition takes a class from a state or from the start, or {@link #NONE}. */
  int listed(int from, int chosen) {
    return listed[from + 1][chosen];
  }

  double dwellMs(int state) {
    return dwellsMs[state];
  }

  /** False for a state that only turns the wrist, say. */
  boolean movesFingers(int state) {
    List<String> fingers =
        poseTable.limb().movement(OPEN).map(m -> m.axis().joints()).orElse(CommandLayout.FINGERS);
    return !Collections.disjoint(pose(state).keySet(), fingers);
  }

  /** Whether a state is the open hand, by its targets or by one of the usual names. */
  boolean opens(int state) {
    return state == open || poseTable.opens(states.get(state));
  }

  /** What the settings leave without effect. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> still = new ArrayList<>();
    for (int c = 0; c < classes.size(); c++) {
      int chosen = c;
      if (poseTable.find(classes.get(c)).isEmpty()
          && Stream.of(listed).allMatch(row -> row[chosen] == NONE)) {
        still.add(classes.get(c));
      }
    }
    if (!still.isEmpty()) {
      notes.add(ClassCommands.withoutPose(still));
    }
    List<String> unused =
        poseTable.unusedBy(Stream.concat(classes.stream(), states.stream()).toList());
    if (!unused.isEmpty()) {
      notes.add("poses names what no class or transition leads to: " + String.join(", ", unused));
    }
    return notes;
  }

  private Map<String, Float> pose(int state) {
    return poses.getOrDefault(states.get(state), Map.of());
  }

  private int add(String name, Map<String, Float> pose) {
    poses.put(name, pose);
    states.add(name);
    return states.size() - 1;
  }

  private int addIfPosed(String name) {
    return poseTable.find(name).filter(pose -> !pose.isEmpty()).map(p -> add(name, p)).orElse(NONE);
  }

  /** The hand must be able to open between grasps even if the decoder has no class for it. */
  private int addOpen() {
    Optional<String> known = states.stream().filter(poseTable::opens).findFirst();
    return known
        .map(states::indexOf)
        .orElseGet(() -> add(OPEN, poseTable.find(OPEN).orElseThrow()));
  }

  private void addDestination(String name) {
    if (find(name) == NONE) {
      Optional<Map<String, Float>> pose = poseTable.find(name);
      if (pose.isEmpty()) {
        throw new RefusedException(
            "transitions leads to %s, which has no pose; add one to poses, or else %s",
            Messages.quote(name), Messages.suggest(name, states));
      }
      add(name, pose.get());
    }
  }

  private void list(TransitionDefinition transition) {
    int to = state("transitions", transition.to());
    int trigger = trigger(transition.trigger());
    int first = 0;
    int last = states.size();
    if (!transition.from().equals("*")) {
      boolean start = NamedListItem.key(transition.from()).equals(START) && find(START) == NONE;
      first = start ? 0 : state("transitions", transition.from()) + 1;
      last = first;
    }
    for (int row = first; row <= last; row++) {
      if (listed[row][trigger] == NONE) {
        listed[row][trigger] = to;
      }
    }
  }

  private void setDwell(NamedListItem item) {
    double ms = dwellOf(item);
    dwellsMs[state("dwell.ms", item.name())] = ms;
  }

  /** The time in an item of {@code dwell.ms}. */
  static double dwellOf(NamedListItem item) {
    String time = String.join(" ", item.words());
    if (!time.matches("\\d+\\.?\\d*") || Double.parseDouble(time) > MAX_DWELL_MS) {
      throw new RefusedException(
          "dwell.ms gives %s the time %s; write milliseconds from 0 to %d, like fist=500",
          Messages.quote(item.name()), Messages.quote(time), MAX_DWELL_MS);
    }
    return Double.parseDouble(time);
  }

  private int trigger(String name) {
    int state = find(name);
    int chosen = indexIn(classes, state == NONE ? name : states.get(state));
    if (chosen == NONE) {
      throw new RefusedException(
          "transitions waits for the class %s, which the decoder does not give; after 'on', %s",
          Messages.quote(name), Messages.suggest(name, classes));
    }
    return chosen;
  }

  private int state(String setting, String name) {
    int state = find(name);
    if (state == NONE) {
      throw new RefusedException(
          "%s names %s, which is no state; %s",
          setting, Messages.quote(name), Messages.suggest(name, states));
    }
    return state;
  }

  /** The open hand answers to "open" whatever its class is called. */
  private int find(String name) {
    int state = indexIn(states, name);
    return state == NONE && NamedListItem.key(name).equals(OPEN) ? open : state;
  }

  static int indexIn(List<String> names, String name) {
    return names.stream().map(NamedListItem::key).toList().indexOf(NamedListItem.key(name));
  }
}
