package org.efferent.engine.loop;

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
public final class ActuatorLoop extends DeviceLoop<Drive> {
  private static final long TICK_NANOS = 10_000_000;

  final Limits limits;
  final CommandMailbox mailbox;

  /** The joints of the commands that it has no axis for. */
  volatile List<String> unfollowed = List.of();

  /** What a person must set before it can be armed, or null. */
  private final @Nullable Fault unready;

  private final ActuatorOutput output;
  private volatile boolean inUse;
  private volatile long beatNanos;

  public ActuatorLoop(Part part, Limits limits, LoopContext context) {
    super(part, context, Fault.Code.ACTUATOR_FAILED, Fault.Code.ACTUATOR_FAILED);
    this.limits = limits;
    mailbox = new CommandMailbox(limits.axes().size());
    String missing = limits.stimulation().map(Stimulation::missing).orElse("");
    unready =
        missing.isEmpty()
            ? null
            : new Fault(Fault.Code.ACTUATOR_NOT_SET, part.id() + ": " + missing);
    output =
        limits.stimulation().isPresent()
            ? new StimulationOutput(limits.stimulation().get(), context)
            : new PositionOutput(part, limits.axes(), context);
  }

  /**
   * Before it starts: goes on from where the actuator that it replaces left its joints.
   *
   * @param before the actuators that run
   * @param after those that are to run
   */
  public ActuatorLoop succeed(List<ActuatorLoop> before, List<Part> after) {
    List<Part> running = before.stream().map(loop -> loop.part).toList();
    output.succeed(context.joints().before(part, isPhysical(), running, after));
    return this;
  }

  /** From now on this actuator's faults count. */
  public void putInUse() {
    output.putInUse();
    inUse = true;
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
    return context.nanos() - beatNanos;
  }

  @Override
  Drive open() throws IOException {
    Drive drive = part.drive(context.scheduler().clock());
    output.restart();
    beatNanos = context.nanos();
    return drive;
  }

  @Override
  long work(Drive drive) throws IOException {
    long nanos = context.nanos();
    boolean fresh = mailbox.collect();
    if (!output.follow(drive, mailbox.latest(), fresh)) {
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
    if (inUse && isPhysical() && !isRetired()) {
      context.safety().fault(fault);
    }
  }

  @Override
  Map<String, Object> details(@Nullable Drive drive) {
    Map<String, Object> details = new LinkedHashMap<>(new TreeMap<>(output.details()));
    if (!unfollowed.isEmpty()) {
      details.put("unfollowed", unfollowed);
    }
    if (drive != null) {
      details.putAll(new TreeMap<>(drive.details()));
    }
    return details;
  }
}
