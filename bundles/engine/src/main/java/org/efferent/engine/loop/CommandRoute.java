package org.efferent.engine.loop;

import java.util.List;
import org.efferent.api.CommandLayout;
import org.efferent.api.device.Axis;
import org.efferent.engine.loop.CommandMailbox.Command;

/** Carries commands to one actuator, matching joints to axes by name. Any other axis holds. */
final class CommandRoute {
  private final ActuatorLoop actuator;
  private final CommandLayout layout;
  private final int[] joints;
  private final List<String> unfollowed;

  CommandRoute(CommandLayout layout, ActuatorLoop actuator) {
    this.actuator = actuator;
    this.layout = layout;
    List<Axis> axes = actuator.limits.axes();
    joints = axes.stream().mapToInt(axis -> layout.joints().indexOf(axis.joint())).toArray();
    List<String> own = axes.stream().map(Axis::joint).toList();
    // A stimulator follows grasps, and has no joints to miss.
    unfollowed = layout.joints().stream().filter(j -> !own.isEmpty() && !own.contains(j)).toList();
  }

  void send(float[] frame, long arming, long expiryNanos) {
    Command command = actuator.mailbox.draft();
    actuator.unfollowed = unfollowed;
    command.moves = false;
    for (int a = 0; a < joints.length; a++) {
      command.targets[a] = joints[a] < 0 ? 0 : frame[layout.target(joints[a])];
      command.speeds[a] = joints[a] < 0 ? 0 : frame[layout.speed(joints[a])];
      command.moves |= command.speeds[a] != 0;
    }
    command.grasp = layout.graspIn(frame);
    command.arming = arming;
    command.expiryNanos = expiryNanos;
    actuator.mailbox.post();
    actuator.wake();
  }
}
