package org.efferent.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Decisions;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.Signal;

/** Gives the command that was laid out beforehand for the chosen class. */
final class ClassCommands extends DecisionProcessor {
  private final float[][] commands;

  private ClassCommands(
      Signal input, CommandLayout layout, Map<String, Map<String, Float>> poses, String note) {
    super(layout.signal(input.rateHz()), note);
    commands = new float[input.width()][output().width()];
    List<String> classes = input.names();
    poses.forEach((name, pose) -> commands[classes.indexOf(name)] = command(layout, name, pose));
  }

  /** The limb's joints and every other joint that the poses move, with a grasp for each pose. */
  static CommandLayout layout(Limb limb, Map<String, Map<String, Float>> poses) {
    Set<String> joints = new LinkedHashSet<>(limb.jointNames());
    poses.values().forEach(pose -> joints.addAll(pose.keySet()));
    return new CommandLayout(List.copyOf(joints), List.copyOf(poses.keySet()));
  }

  /** The frame that names a grasp and moves its joints at full speed. */
  static float[] command(CommandLayout layout, String name, Map<String, Float> pose) {
    float[] command = new float[layout.grasp(layout.grasps().size())];
    command[layout.grasp(layout.grasps().indexOf(name))] = 1;
    pose.forEach(
        (joint, target) -> {
          command[layout.target(layout.joints().indexOf(joint))] = target;
          command[layout.speed(layout.joints().indexOf(joint))] = 1;
        });
    return command;
  }

  static String withoutPose(List<String> classes) {
    return "no pose, so no movement, for " + String.join(", ", classes) + " (see poses)";
  }

  static Processor open(PoseTable poseTable, Pose.Unknown unknown, Signal input) {
    Map<String, Map<String, Float>> poses = new LinkedHashMap<>();
    List<String> still = new ArrayList<>();
    for (String name : input.names()) {
      poseTable.find(name).ifPresentOrElse(pose -> poses.put(name, pose), () -> still.add(name));
    }
    poses.values().removeIf(Map::isEmpty);

    List<String> notes = new ArrayList<>();
    if (unknown == Pose.Unknown.assign && !still.isEmpty()) {
      notes.add("made-up finger patterns, for demonstration only: " + assign(still, poses));
    }
    if (!still.isEmpty()) {
      notes.add(withoutPose(still));
    }
    List<String> unused = poseTable.unusedBy(input.names());
    if (!unused.isEmpty()) {
      notes.add("poses names what the decoder never gives: " + String.join(", ", unused));
    }
    return new ClassCommands(
        input, layout(poseTable.limb(), poses), poses, String.join("; ", notes));
  }

  /** Moves classes into the poses for as long as unused patterns last, and lists them. */
  private static String assign(List<String> still, Map<String, Map<String, Float>> poses) {
    List<Map<String, Float>> taken = List.copyOf(poses.values());
    Iterator<String> free =
        IntStream.range(0, 32)
            .map(bits -> 31 - bits)
            .boxed()
            .sorted(Comparator.comparingInt(bits -> Integer.bitCount(bits) % 5))
            .map(bits -> Integer.toBinaryString(32 + bits).substring(1))
            .filter(digits -> taken.stream().noneMatch(pose -> shows(pose, digits)))
            .iterator();
    List<String> assigned = new ArrayList<>();
    while (free.hasNext() && !still.isEmpty()) {
      String name = still.remove(0);
      String digits = free.next();
      poses.put(name, PoseTable.fingers(digits));
      assigned.add(name + "=" + digits);
    }
    return String.join(", ", assigned);
  }

  private static boolean shows(Map<String, Float> pose, String digits) {
    return pose.entrySet().containsAll(PoseTable.fingers(digits).entrySet());
  }

  @Override
  void decide(float[] in, float[] out) {
    int chosen = Decisions.chosen(in);
    if (chosen != Decisions.NONE) {
      System.arraycopy(commands[chosen], 0, out, 0, out.length);
    }
  }
}
