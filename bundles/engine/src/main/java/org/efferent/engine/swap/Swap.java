package org.efferent.engine.swap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.Increase;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.loop.ActuatorLoop;
import org.efferent.engine.loop.ControlLoop;
import org.efferent.engine.loop.DeviceLoop;
import org.efferent.engine.loop.LoopContext;
import org.efferent.engine.loop.SourceLoop;
import org.efferent.engine.loop.StageChains;
import org.efferent.engine.loop.StageHandover;
import org.efferent.engine.safety.ArmingRules;
import org.efferent.engine.safety.ArmingRules.Verdict;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.SafetySetup;
import org.jspecify.annotations.Nullable;

/**
 * One change from the running pipeline, if there is one, to another. Everything new is built,
 * checked and opened while the old goes on working, and a refusal at any point leaves the old in
 * place.
 */
final class Swap {
  private final LoopContext context;
  private final @Nullable RunningPipeline old;
  private final Plan plan;
  private final Catalog catalog;
  private final LearntStates learnt;
  private final boolean waitsForDevices;
  private final List<DeviceLoop<?>> started = new ArrayList<>();
  private final List<DeviceLoop<?>> paused = new ArrayList<>();
  private List<Increase> increases = List.of();
  private @Nullable StageChains replaced;

  /**
   * A swap that has not begun.
   *
   * @param waitsForDevices whether a device that does not open refuses the swap, rather than being
   *     tried again and again
   */
  Swap(
      LoopContext context,
      @Nullable RunningPipeline old,
      Plan plan,
      Catalog catalog,
      LearntStates learnt,
      boolean waitsForDevices) {
    this.catalog = catalog;
    this.context = context;
    this.learnt = learnt;
    this.old = old;
    this.plan = plan;
    this.waitsForDevices = waitsForDevices;
  }

  private record Prepared(
      StageChains stages,
      SourceLoop source,
      List<ActuatorLoop> actuators,
      StandbyDecoders standby,
      SafetySetup setup) {}

  /** Does the swap, and gives the pipeline that now runs. */
  RunningPipeline run(boolean refreshModel) {
    Prepared next = context.calls().start("starting the stages", () -> prepare(refreshModel));
    ControlLoop control;
    try {
      openDevices(next);
      control = switchOver(next);
    } catch (RuntimeException refused) {
      started.forEach(DeviceLoop::retire);
      paused.forEach(DeviceLoop::resume);
      if (old != null) {
        old.source().watch(old.stages());
        context.safety().changed(old.setup().policy());
      }
      context.calls().close(next.stages::close);
      context.calls().close(next.standby.shadows()::abandon);
      throw refused;
    }
    next.actuators.forEach(ActuatorLoop::putInUse);
    next.standby.shadows().succeed(oldStandby().shadows(), context.observers());
    next.standby.shadows().keep(learnt);
    learnt.keep(next.stages.decoding, next.source);
    return new RunningPipeline(
        next.stages, next.source, control, next.actuators, next.standby, next.setup);
  }

  /**
   * Closes what the new pipeline does not use. It comes after that pipeline is published and
   * watched.
   */
  void retireUnused(RunningPipeline next) {
    oldDevices().stream()
        .filter(loop -> !loop.equals(next.source()) && !next.actuators().contains(loop))
        .forEach(DeviceLoop::retire);
    context.safety().changed(old == null ? next.setup() : old.setup(), next.setup());
    if (replaced != null) {
      context.calls().close(replaced::close);
    }
  }

  private Prepared prepare(boolean refreshModel) {
    SourceLoop source =
        old != null && old.source().part.equals(plan.source()) && !old.source().isRetired()
            ? old.source()
            : new SourceLoop(plan.source(), plan.source().signal(), context);
    List<ActuatorLoop> actuators = plan.actuators().stream().map(this::actuator).toList();
    SafetySetup setup = SafetySetup.of(plan);
    LoadedModels models = oldStandby().models().next(refreshModel);
    Model model = models.of(plan.wiring());
    Signal signal = source.signal;
    StageChains throwaway = StageChains.open(plan, signal, model);
    try {
      throwaway.warm(context.scheduler().clock());
    } finally {
      context.calls().close(throwaway::close);
    }
    StageChains stages = StageChains.open(plan, signal, model);
    if (old != null) {
      stages.control.succeed(old.stages().control);
    }
    try {
      learnt.restore(stages.decoding, source);
      return new Prepared(
          stages,
          source,
          actuators,
          oldStandby().next(stages, source, models, catalog, context, learnt),
          setup);
    } catch (RuntimeException refused) {
      context.calls().close(stages::close);
      throw refused;
    }
  }

  private ActuatorLoop actuator(Part part) {
    return oldActuators().stream()
        .filter(loop -> loop.part.equals(part) && !loop.isRetired() && !loop.hasEnded())
        .findFirst()
        .orElseGet(
            () ->
                new ActuatorLoop(part, part.limits(), context)
                    .succeed(oldActuators(), plan.actuators()));
  }

  private void openDevices(Prepared next) {
    List<DeviceLoop<?>> wanted = new ArrayList<>(next.actuators);
    wanted.add(next.source);
    List<DeviceLoop<?>> running = oldDevices();
    for (DeviceLoop<?> loop : wanted) {
      if (running.contains(loop)) {
        continue;
      }
      // A device of the same type may hold the very port that the new one needs.
      for (DeviceLoop<?> rival : running) {
        if (!wanted.contains(rival) && shareAType(rival.part, loop.part)) {
          rival.pause();
          paused.add(rival);
        }
      }
      if (loop.equals(next.source)) {
        next.source.watch(next.stages);
      }
      loop.start(loop.equals(next.source) ? "source" : "actuator-" + loop.part.id());
      started.add(loop);
    }
    if (waitsForDevices) {
      started.forEach(DeviceLoop::awaitOpen);
    }
  }

  private static boolean shareAType(Part one, Part other) {
    List<String> types = one.withMembers().map(part -> part.type().name()).toList();
    return other.withMembers().anyMatch(part -> types.contains(part.type().name()));
  }

  private ControlLoop switchOver(Prepared next) {
    StageHandover handover = new StageHandover(next.stages, next.actuators, next.source.ring);
    Optional<ControlLoop> running =
        Optional.ofNullable(old)
            .filter(pipeline -> pipeline.source().equals(next.source))
            .map(RunningPipeline::control);
    boolean keepsThread = running.isPresent() && running.get().isAlive();
    if (keepsThread) {
      if (running.get().failure() == null) {
        handover.follow(running.get().current().stages);
      }
      context.calls().start("priming the stages", () -> prime(handover));
    }
    guard(next.setup);
    next.source.watchAlso(next.stages);
    ControlLoop control = keepsThread ? swapIn(running.get(), handover) : restart(next, handover);
    next.source.watch(next.stages);
    return control;
  }

  private void guard(SafetySetup after) {
    SafetySetup before = old == null ? null : old.setup();
    Verdict verdict = ArmingRules.judge(before, after);
    increases = verdict.increases();
    Arming policy =
        before == null ? after.policy() : Collections.max(List.of(before.policy(), after.policy()));
    context.safety().changing(policy, verdict.needsPerson());
  }

  /** What the swap has raised. */
  List<Increase> increases() {
    return increases;
  }

  private static StageHandover prime(StageHandover handover) {
    handover.prime();
    return handover;
  }

  private ControlLoop swapIn(ControlLoop control, StageHandover handover) {
    StageChains running = control.current().stages;
    if (!control.swap(handover)) {
      // Whether or not the thread wakes, it must not go on with stages that are about to be closed.
      control.fail(
          new Fault(
              Fault.Code.STAGE_SLOW,
              "the control thread does not answer; its stages are being started again"));
      control.retire();
      throw new RefusedException("a stage hung during the swap; try again, or use another stage");
    }
    replaced = running;
    return control;
  }

  private ControlLoop restart(Prepared next, StageHandover handover) {
    ControlLoop control = new ControlLoop(handover, next.source.ring, context);
    if (old != null) {
      context.safety().fault(new Fault(Fault.Code.STARTING, "waiting for the first decision"));
      if (old.control().retire()) {
        replaced = old.stages();
      }
      if (old.source().equals(next.source)) {
        control.succeed(old.control());
      }
    }
    context.observers().follow(next.source.buffers());
    next.source.feed(control.start(), control::samplesToDecision);
    return control;
  }

  private StandbyDecoders oldStandby() {
    return old == null
        ? new StandbyDecoders(new LoadedModels(), List.of(), ShadowDecoders.NONE)
        : old.standby();
  }

  private List<ActuatorLoop> oldActuators() {
    return old == null ? List.of() : old.actuators();
  }

  private List<DeviceLoop<?>> oldDevices() {
    return old == null ? List.of() : old.devices().toList();
  }
}
