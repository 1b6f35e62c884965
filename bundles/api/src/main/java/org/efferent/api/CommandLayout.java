package org.efferent.api;

import java.util.ArrayList;
import java.util.List;

/**
 * Where things lie in a {@link Kind#COMMAND} frame, which any actuator can follow.
 *
 * <p>Each joint has a target and a speed. A hand's targets run from 0 (open) to 1 (closed). The
 * speed is a share of the actuator's own limit, and <b>zero holds the joint where it is</b>, so a
 * frame of zeros moves nothing. Each named grasp has a value too: 1 while it is the one meant.
 *
 * @param joints such as {@link #FINGERS}; an actuator follows those that it has
 * @param grasps the names of the grasps that may be meant
 */
public record CommandLayout(List<String> joints, List<String> grasps) {

  /** The joints of every hand. */
  public static final List<String> FINGERS = List.of("thumb", "index", "middle", "ring", "little");

  private static final String SPEED = "speed:";
  private static final String GRASP = "grasp:";

  /** Copies the lists. */
  public CommandLayout {
    joints = List.copyOf(joints);
    grasps = List.copyOf(grasps);
  }

  /** The layout of a signal that {@link #signal} made. */
  public static CommandLayout of(Signal commands) {
    List<String> names = commands.names();
    int joints = (int) names.stream().filter(name -> name.startsWith(SPEED)).count();
    return new CommandLayout(
        names.subList(0, joints),
        names.stream().skip(2L * joints).map(name -> name.substring(GRASP.length())).toList());
  }

  /** Describes a stream of these commands. */
  public Signal signal(double rateHz) {
    List<String> names = new ArrayList<>(joints);
    joints.forEach(joint -> names.add(SPEED + joint));
    grasps.forEach(grasp -> names.add(GRASP + grasp));
    return Signal.named(Kind.COMMAND, rateHz, names);
  }

  /** The index of a joint's target. */
  public int target(int joint) {
    return joint;
  }

  /** The index of a joint's speed. */
  public int speed(int joint) {
    return joints.size() + joint;
  }

  /** The index of a grasp's value. */
  public int grasp(int grasp) {
    return 2 * joints.size() + grasp;
  }

  /** The name of the grasp that a frame means, or an empty string. */
  public String graspIn(float[] frame) {
    for (int g = 0; g < grasps.size(); g++) {
      if (frame[grasp(g)] > 0) {
        return grasps.get(g);
      }
    }
    return "";
  }
}
