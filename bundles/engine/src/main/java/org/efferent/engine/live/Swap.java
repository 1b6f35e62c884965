package org.efferent.engine.live;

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
import org.efferent.engine.safety.ArmingRules;
import org.efferent.engine.safety.ArmingRules.Verdict;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Setup;
import org.jspecify.annotations.Nullable;

/**
 * One change from the running rig, if there is one, to another. Everything new is built, checked
 * and opened while the old goes on working, and a refusal at any point leaves the old in place.
 */
final class Swap {
  private final Shared shared;
  private final @Nullable Rig old;
  private final Plan plan;
  private final Catalog catalog;
  private final boolean waitsForDevices;
  private final List<DeviceLoop<?>> started = new ArrayList<>();
  private final List<DeviceLoop<?>> paused = new ArrayList<>();
  private List<Increase> increases = List.of();
  private @Nullable Stages replaced;

  /**
   * A swap that has not begun.
   *
   * @param waitsForDevices whether a device that does not open refuses the swap, rather than being
   *     tried again and again
   */
  Swap(Shared shared, @Nullable Rig old, Plan plan, Catalog catalog, boolean waitsForDevices) {
    this.catalog = catalog;
    this.shared = shared;
    this.old = old;
    this.plan = plan;
    this.waitsForDevices = waitsForDevices;
  }

  private record Prepared(
      Stages stages,
      SourceLoop source,
      List<ActuatorLoop> actuators,
      Reserve reserve,
      Setup setup) {}

  /** Does the swap, and gives the rig that now runs. */
  Rig run(boolean refreshModel) {
    Prepared next = shared.calls().start("starting the stages", () -> prepare(refreshModel));
    ControlLoop control;
    try {
      openDevices(next);
      control = switchOver(next);
    } catch (RuntimeException refused) {
      started.forEach(DeviceLoop::retire);
      paused.forEach(DeviceLoop::resume);
      if (old != null) {
        old.source().watch(old.stages());
        shared.safety().changed(old.setup().policy());
      }
      shared.calls().close(next.stages::close);
      shared.calls().close(next.reserve.shadows()::abandon);
      throw refused;
    }
    next.actuators.forEach(ActuatorLoop::goOnAir);
    next.reserve.shadows().succeed(oldReserve().shadows(), shared.observers());
    return new Rig(next.stages, next.source, control, next.actuators, next.reserve, next.setup);
  }

  /** Closes what the new rig does not use. It comes after that rig is published and watched. */
  void retireUnused(Rig next) {
    oldDevices().stream()
        .filter(loop -> !loop.equals(next.source()) && !next.actuators().contains(loop))
        .forEach(DeviceLoop::retire);
    shared.safety().changed(old == null ? next.setup() : old.setup(), next.setup());
    if (replaced != null) {
      shared.calls().close(replaced::close);
    }
  }

  private Prepared prepare(boolean refreshModel) {
    SourceLoop source =
        old != null && old.source().part.equals(plan.source()) && !old.source().isRetired()
            ? old.source()
            : new SourceLoop(plan.source(), plan.source().signal(), shared);
    List<ActuatorLoop> actuators = plan.actuators().stream().map(this::actuator).toList();
    Setup setup = Setup.of(plan);
    Models models = oldReserve().models().next(refreshModel);
    Model model = models.of(plan.wiring());
    Signal signal = source.signal;
    Stages throwaway = Stages.open(plan, signal, model);
    try {
      throwaway.warm(shared.scheduler().clock());
    } finally {
      shared.calls().close(throwaway::close);
    }
    Stages stages = Stages.open(plan, signal, model);
    if (old != null) {
      stages.control.succeed(old.stages().control);
    }
    try {
      return new Prepared(
          stages,
          source,
          actuators,
          oldReserve().next(stages, source, models, catalog, shared),
          setup);
    } catch (RuntimeException refused) {
      shared.calls().close(stages::close);
      throw refused;
    }
  }

  private ActuatorLoop actuator(Part part) {
    return oldActuators().stream()
        .filter(loop -> loop.part.equals(part) && !loop.isRetired() && !loop.hasEnded())
        .findFirst()
        .orElseGet(
            () ->
                new ActuatorLoop(part, part.limits(), shared)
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
        if (!wanted.contains(rival) && rival.part.type().name().equals(loop.part.type().name())) {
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

  private ControlLoop switchOver(Prepared next) {
    Handover handover = new Handover(next.stages, next.actuators, next.source.ring);
    Optional<ControlLoop> running =
        Optional.ofNullable(old).filter(rig -> rig.source().equals(next.source)).map(Rig::control);
    boolean keepsThread = running.isPresent() && running.get().isAlive();
    if (keepsThread) {
      if (running.get().failure() == null) {
        handover.follow(running.get().current().stages);
      }
      shared.calls().start("priming the stages", () -> prime(handover));
    }
    guard(next.setup);
    next.source.electrodes.watchAlso(next.stages.electrodesInUse());
    ControlLoop control = keepsThread ? swapIn(running.get(), handover) : restart(next, handover);
    next.source.watch(next.stages);
    return control;
  }

  private void guard(Setup after) {
    Setup before = old == null ? null : old.setup();
    Verdict verdict = ArmingRules.judge(before, after);
    increases = verdict.increases();
    Arming policy =
        before == null ? after.policy() : Collections.max(List.of(before.policy(), after.policy()));
    shared.safety().changing(policy, verdict.needsPerson());
  }

  /** What the swap has raised. */
  List<Increase> increases() {
    return increases;
  }

  private static Handover prime(Handover handover) {
    handover.prime();
    return handover;
  }

  private ControlLoop swapIn(ControlLoop control, Handover handover) {
    Stages running = control.current().stages;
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

  private ControlLoop restart(Prepared next, Handover handover) {
    ControlLoop control = new ControlLoop(handover, next.source.ring, shared);
    if (old != null) {
      shared.safety().fault(new Fault(Fault.Code.STARTING, "waiting for the first decision"));
      if (old.control().retire()) {
        replaced = old.stages();
      }
      if (old.source().equals(next.source)) {
        control.succeed(old.control());
      }
    }
    shared.observers().follow(next.source);
    next.source.feed(control.start());
    return control;
  }

  private Reserve oldReserve() {
    return old == null ? new Reserve(new Models(), List.of(), Shadows.NONE) : old.reserve();
  }

  private List<ActuatorLoop> oldActuators() {
    return old == null ? List.of() : old.actuators();
  }

  private List<DeviceLoop<?>> oldDevices() {
    return old == null ? List.of() : old.devices().toList();
  }
}
