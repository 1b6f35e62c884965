package org.efferent.engine.live;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Limits.Arming;
import org.efferent.api.device.Stimulation;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.safety.Fault;
import org.jspecify.annotations.Nullable;

/**
 * One actuator's thread. The gate stands here, right before the device, so that nothing can come
 * between the check and the motion, and a stuck device holds up no other.
 */
final class ActuatorLoop extends DeviceLoop<Drive> {
  private static final long TICK_NANOS = 10_000_000;

  final Limits limits;
  final Mailbox mailbox;

  /** What a person must set before it can be armed, or null. */
  private final @Nullable Fault unready;

  private final Follower follower;
  private volatile boolean onAir;
  private volatile long beatNanos;

  ActuatorLoop(Part part, Limits limits, Shared shared) {
    super(part, shared, Fault.Code.ACTUATOR_FAILED, Fault.Code.ACTUATOR_FAILED);
    this.limits = limits;
    mailbox = new Mailbox(limits.axes().size());
    String missing = limits.stimulation().map(Stimulation::missing).orElse("");
    unready =
        missing.isEmpty()
            ? null
            : new Fault(Fault.Code.ACTUATOR_NOT_SET, part.id() + ": " + missing);
    follower =
        limits.stimulation().isPresent()
            ? new Stimulating(limits.stimulation().get(), shared)
            : new Moving(part, limits.axes(), shared);
  }

  /**
   * Before it starts: goes on from where the actuator that it replaces left its joints.
   *
   * @param before the actuators that run
   * @param after those that are to run
   */
  ActuatorLoop succeed(List<ActuatorLoop> before, List<Part> after) {
    List<Part> running = before.stream().map(loop -> loop.part).toList();
    follower.succeed(shared.joints().before(part, isPhysical(), running, after));
    return this;
  }

  /** From now on this actuator's faults count. */
  void goOnAir() {
    follower.goOnAir();
    onAir = true;
  }

  @Override
  public @Nullable Fault fault() {
    Fault fault = super.fault();
    return fault == null ? unready : fault;
  }

  @Override
  public boolean isPhysical() {
    return limits.arming() != Arming.AUTOMATIC;
  }

  @Override
  public long silentNanos() {
    return shared.nanos() - beatNanos;
  }

  @Override
  Drive open() throws IOException {
    Drive drive = part.drive(shared.scheduler().clock());
    follower.restart();
    beatNanos = shared.nanos();
    return drive;
  }

  @Override
  long work(Drive drive) throws IOException {
    long nanos = shared.nanos();
    boolean fresh = mailbox.collect();
    if (!follower.follow(drive, mailbox.latest(), fresh)) {
      drive.hold();
    }
    beatNanos = nanos;
    return TICK_NANOS;
  }

  @Override
  void beforeClosing(Drive drive) throws IOException {
    drive.hold();
  }

  @Override
  void lost(Fault fault) {
    if (onAir && isPhysical() && !isRetired()) {
      shared.safety().fault(fault);
    }
  }

  @Override
  Map<String, Object> details(@Nullable Drive drive) {
    Map<String, Object> details = new LinkedHashMap<>(new TreeMap<>(follower.details()));
    if (drive != null) {
      details.putAll(new TreeMap<>(drive.details()));
    }
    return details;
  }
}
