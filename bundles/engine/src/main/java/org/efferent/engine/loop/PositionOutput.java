package org.efferent.engine.loop;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.loop.CommandMailbox.Command;
import org.efferent.engine.loop.JointMemory.Joint;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.MotionGate;
import org.jspecify.annotations.Nullable;

/**
 * Follows commands with positions. Each axis starts from where the device says that it is, or else
 * from where its joint was last, or else from rest.
 */
final class PositionOutput implements ActuatorOutput {
  private final Part part;
  private final List<Axis> axes;
  private final LoopContext context;
  private final MotionGate gate;
  private final JointMemory memory = new JointMemory();
  private final Joint[] joints;
  private final float[] scratch;
  private final boolean[] commanded;
  private @Nullable JointMemory earlier;
  private volatile String grasp = "";
  private boolean moving;
  private long tickNanos;

  PositionOutput(Part part, List<Axis> axes, LoopContext context) {
    this.part = part;
    this.axes = axes;
    this.context = context;
    gate = new MotionGate(axes);
    joints = axes.stream().map(axis -> memory.joint(axis.joint())).toArray(Joint[]::new);
    scratch = new float[axes.size()];
    commanded = new boolean[axes.size()];
  }

  @Override
  public void succeed(JointMemory predecessor) {
    earlier = predecessor;
    memory.copyFrom(predecessor);
    recall();
  }

  @Override
  public void putInUse() {
    context.joints().keep(part, memory);
  }

  @Override
  public void restart() {
    // The predecessor may have moved on while the change was being prepared.
    if (earlier != null) {
      memory.copyFrom(earlier);
      earlier = null;
    }
    recall();
    moving = false;
    tickNanos = context.nanos();
  }

  private void recall() {
    for (int a = 0; a < joints.length; a++) {
      scratch[a] = joints[a].position;
    }
    gate.startFrom(scratch);
  }

  @Override
  public boolean follow(Drive drive, Command command, boolean fresh) throws IOException {
    if (!moving && fresh && command.moves && context.mayFollow(command)) {
      Arrays.fill(scratch, Float.NaN);
      drive.locate(scratch);
      gate.startFrom(scratch);
      moving = true;
    }
    long nanos = context.nanos();
    double seconds = (nanos - tickNanos) / 1e9;
    tickNanos = nanos;
    moving = moving && context.mayFollow(command);
    if (moving && !gate.advance(command.targets, command.speeds, seconds)) {
      context
          .safety()
          .fault(
              new Fault(
                  Fault.Code.COMMAND_INVALID,
                  part.id() + ": a command was not a number; check the control stages"));
      moving = false;
    }
    if (moving) {
      move(drive, command);
    }
    return moving;
  }

  /** The driver gets copies, and only what it has taken is remembered. */
  private void move(Drive drive, Command command) throws IOException {
    for (int a = 0; a < joints.length; a++) {
      scratch[a] = gate.positions()[a];
      commanded[a] = joints[a].commanded || command.speeds[a] > 0;
    }
    grasp = command.grasp;
    drive.move(scratch, commanded, command.grasp);
    for (int a = 0; a < joints.length; a++) {
      joints[a].position = gate.positions()[a];
      if (command.speeds[a] > 0) {
        joints[a].commanded = true;
      }
    }
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> positions = new LinkedHashMap<>();
    for (int a = 0; a < scratch.length; a++) {
      positions.put(axes.get(a).joint(), Math.round(gate.positions()[a] * 1e3) / 1e3);
    }
    return Map.of("positions", positions, "grasp", grasp);
  }
}
