package org.efferent.engine.live;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.live.Mailbox.Command;
import org.efferent.engine.safety.Gate;
import org.efferent.engine.safety.Safety;
import org.jspecify.annotations.Nullable;

/**
 * One actuator's thread. The gate stands here, right before the device, so that nothing can come
 * between the check and the motion, and a stuck device holds up no other.
 */
final class ActuatorLoop extends DeviceLoop<Drive> {
  private static final long TICK_NANOS = 10_000_000;

  final Limits limits;
  final Mailbox mailbox;

  private final Gate gate;
  private final float[] scratch;
  private volatile boolean onAir;
  private volatile long beatNanos;
  private volatile String grasp = "";
  private boolean moving;

  ActuatorLoop(Part part, Limits limits, Shared shared) {
    super(part, shared);
    this.limits = limits;
    mailbox = new Mailbox(limits.axes().size());
    gate = new Gate(limits.axes());
    scratch = new float[limits.axes().size()];
  }

  /** From now on this actuator's faults count. */
  void goOnAir() {
    onAir = true;
  }

  /** Whether it can touch a person. */
  boolean isPhysical() {
    return limits.arming() != Arming.AUTOMATIC;
  }

  /** When the device last took a call. */
  long beatNanos() {
    return beatNanos;
  }

  @Override
  Drive open() throws IOException {
    moving = false;
    Drive drive = part.drive(shared.scheduler().clock());
    beatNanos = shared.nanos();
    return drive;
  }

  @Override
  long work(Drive drive) throws IOException {
    boolean fresh = mailbox.collect();
    Command command = mailbox.latest();
    if (!moving && fresh && command.moves && mayFollow(command)) {
      Arrays.fill(scratch, Float.NaN);
      drive.locate(scratch);
      gate.startFrom(scratch);
      moving = true;
    }
    long nanos = shared.nanos();
    moving = moving && mayFollow(command);
    if (moving && !gate.advance(command.targets, command.speeds, (nanos - beatNanos) / 1e9)) {
      shared.safety().fault(part.id() + ": a command was not a number; check the control stages");
      moving = false;
    }
    if (moving) {
      System.arraycopy(gate.positions(), 0, scratch, 0, scratch.length);
      grasp = command.grasp;
      drive.move(scratch, command.grasp);
    } else {
      drive.hold();
    }
    beatNanos = nanos;
    return TICK_NANOS;
  }

  /** The expiry makes a late command harmless even if the watchdog's thread is late too. */
  private boolean mayFollow(Command command) {
    return command.arming != Safety.NOT_ARMED
        && command.arming == shared.safety().arming()
        && command.expiryNanos - shared.nanos() > 0;
  }

  @Override
  void beforeClosing(Drive drive) throws IOException {
    drive.hold();
  }

  @Override
  void lost(String reason) {
    if (onAir && isPhysical() && !isRetired()) {
      shared.safety().fault(reason);
    }
  }

  @Override
  Map<String, Object> details(@Nullable Drive drive) {
    Map<String, Object> positions = new LinkedHashMap<>();
    for (int a = 0; a < scratch.length; a++) {
      positions.put(limits.axes().get(a).joint(), Math.round(gate.positions()[a] * 1e3) / 1e3);
    }
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("positions", positions);
    details.put("grasp", grasp);
    if (drive != null) {
      details.putAll(drive.details());
    }
    return details;
  }
}
