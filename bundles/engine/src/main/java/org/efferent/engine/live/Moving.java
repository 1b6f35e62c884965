package org.efferent.engine.live;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.engine.live.Mailbox.Command;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Gate;

/** Follows commands with positions. */
final class Moving implements Follower {
  private final String id;
  private final List<Axis> axes;
  private final Shared shared;
  private final Gate gate;
  private final float[] scratch;
  private volatile String grasp = "";
  private boolean moving;
  private long tickNanos;

  Moving(String id, List<Axis> axes, Shared shared) {
    this.id = id;
    this.axes = axes;
    this.shared = shared;
    gate = new Gate(axes);
    scratch = new float[axes.size()];
  }

  @Override
  public void restart() {
    moving = false;
    tickNanos = shared.nanos();
  }

  @Override
  public boolean follow(Drive drive, Command command, boolean fresh) throws IOException {
    if (!moving && fresh && command.moves && shared.mayFollow(command)) {
      Arrays.fill(scratch, Float.NaN);
      drive.locate(scratch);
      gate.startFrom(scratch);
      moving = true;
    }
    long nanos = shared.nanos();
    double seconds = (nanos - tickNanos) / 1e9;
    tickNanos = nanos;
    moving = moving && shared.mayFollow(command);
    if (moving && !gate.advance(command.targets, command.speeds, seconds)) {
      shared
          .safety()
          .fault(
              new Fault(
                  Fault.Code.COMMAND_INVALID,
                  id + ": a command was not a number; check the control stages"));
      moving = false;
    }
    if (moving) {
      System.arraycopy(gate.positions(), 0, scratch, 0, scratch.length);
      grasp = command.grasp;
      drive.move(scratch, command.grasp);
    }
    return moving;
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
