package org.efferent.engine.swap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Spares;
import org.efferent.engine.loop.ActuatorLoop;
import org.efferent.engine.loop.ControlLoop;
import org.efferent.engine.loop.DeviceLoop;
import org.efferent.engine.loop.SourceLoop;
import org.efferent.engine.loop.StageChains;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.SafetySetup;
import org.efferent.engine.safety.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * The loops that run one profile.
 *
 * @param stages those that the control loop was last given
 * @param source the source thread
 * @param control the control thread
 * @param actuators a thread each
 * @param standby the models, spares and shadows
 * @param setup what a person agrees to by arming it
 */
record RunningPipeline(
    StageChains stages,
    SourceLoop source,
    ControlLoop control,
    List<ActuatorLoop> actuators,
    StandbyDecoders standby,
    SafetySetup setup)
    implements Watchdog.Watched {

  /** Every part in the pipeline. */
  Stream<Part> parts() {
    return Stream.of(
            List.of(source.part),
            stages.plan.decoding(),
            stages.controlParts,
            stages.plan.actuators())
        .flatMap(List::stream);
  }

  @Override
  public long deadlineNanos() {
    return control.current().deadlineNanos;
  }

  @Override
  public @Nullable Fault stageFault() {
    return control.failure();
  }

  @Override
  public @Nullable Fault electrodeFault() {
    return control.current().stages.electrodes.fault();
  }

  /** What has failed, and whether the stages learn. */
  Status.Sensing sensing(boolean frozen) {
    String learning = stages.decoding.supervisor().isSound() ? "on" : "paused";
    boolean adapts = stages.decoding.adapts() || standby.shadows().adapt();
    return new Status.Sensing(
        stages.electrodes.failedChannels(), !adapts ? "none" : frozen ? "frozen" : learning);
  }

  @Override
  public String workingStage() {
    return control.current().stages.working();
  }

  @Override
  public long busyNanos() {
    return control.busyNanos();
  }

  @Override
  public boolean awaitsModel() {
    return control.current().stages.awaitsModel;
  }

  @Override
  public long commandAgeNanos() {
    return control.commandAgeNanos();
  }

  /** The actuators' loops, then the source's. */
  Stream<DeviceLoop<?>> devices() {
    return Stream.concat(actuators.stream(), Stream.of(source));
  }

  boolean needsRepair() {
    return control.failure() != null
        || !control.isAlive()
        || devices().anyMatch(DeviceLoop::isRetired);
  }

  boolean hasEnded() {
    return source.hasEnded() && source.ring.consumed() == source.ring.written();
  }

  String decoder() {
    return Branches.inUse(stages.plan.profile());
  }

  List<String> decoders() {
    List<String> ready = new ArrayList<>();
    if (control.failure() == null && !stages.awaitsModel) {
      ready.add(decoder());
    }
    standby.spares().stream()
        .filter(s -> s.status().equals(Spares.READY))
        .forEach(s -> ready.add(s.id()));
    List<String> order = stages.plan.profile().entries().stream().map(Entry::id).toList();
    return order.stream().filter(ready::contains).toList();
  }

  List<StageStatus> describe() {
    List<StageStatus> all = new ArrayList<>();
    all.add(source.status(source.signal.toString()));
    all.addAll(source.members());
    Fault fault = control.failure();
    String failure = fault == null ? "" : fault.sentence();
    for (StageStatus stage : stages.describe(failure.isEmpty() ? "running" : "waiting")) {
      String prefix = stage.id() + ": ";
      all.add(
          failure.startsWith(prefix)
              ? new StageStatus(
                  stage.id(),
                  stage.type(),
                  "failed",
                  failure.substring(prefix.length()),
                  stage.output(),
                  stage.details())
              : stage);
    }
    actuators.forEach(actuator -> all.add(actuator.status("")));
    all.addAll(standby.spares());
    return all;
  }

  /** The stages in use, without asking any of them. */
  List<StageStatus> list() {
    return parts()
        .map(part -> part.status("running", "a stage does not give its status", ""))
        .toList();
  }

  RunningPipeline with(StandbyDecoders other) {
    return new RunningPipeline(stages, source, control, actuators, other, setup);
  }
}
