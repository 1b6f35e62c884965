package org.efferent.engine.swap;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.Cue;
import org.efferent.engine.Event;
import org.efferent.engine.Observer;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.clock.Scheduler.Loop;
import org.efferent.engine.clock.Scheduler.Worker;
import org.efferent.engine.events.StateEvents;
import org.efferent.engine.loop.ControlLoop;
import org.efferent.engine.loop.DeviceLoop;
import org.efferent.engine.loop.LoopContext;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.RestartPolicy;
import org.efferent.engine.safety.RestartPolicy.Step;
import org.efferent.engine.safety.Safety;
import org.efferent.engine.safety.Snapshot;
import org.efferent.engine.safety.Watchdog;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The live pipeline: runs a profile, changes it, watches over it and repairs it. */
public final class Pipeline {

  private static final long WATCH_NANOS = 5_000_000;
  private static final long REPAIR_NANOS = 500_000_000;
  private static final long SAVE_NANOS = 10_000_000_000L;

  private final Catalog catalog;
  private final LoopContext context;
  private final Consumer<Event> events;
  private final Watchdog watchdog;
  private final StateEvents stateEvents;
  private final RestartPolicy restarts = new RestartPolicy();
  private final AtomicBoolean typesChanged = new AtomicBoolean();
  private final Map<String, String> alarms = new ConcurrentSkipListMap<>();
  private final LearntStates learnt = new LearntStates(this::alarm);
  private volatile Worker saver = Worker.NONE;
  private volatile Worker repairer = Worker.NONE;
  private volatile @Nullable RunningPipeline current;
  private volatile String refused = "";
  private volatile boolean closed;
  private volatile @Nullable Status last;

  /** A pipeline that runs nothing yet. */
  public Pipeline(Catalog catalog, Scheduler scheduler) {
    this(catalog, scheduler, event -> {});
  }

  /**
   * A pipeline that tells what happens, from any thread but the control thread, to a listener that
   * must not block.
   */
  public Pipeline(Catalog catalog, Scheduler scheduler, Consumer<Event> events) {
    this.catalog = catalog;
    this.events = events;
    context = new LoopContext(scheduler);
    watchdog = new Watchdog(context.safety());
    stateEvents = new StateEvents(events);
  }

  /** Keeps what adaptive stages learn in a folder, for the next run. Call it before any runs. */
  public void saveLearningIn(Path folder) {
    learnt.saveIn(folder);
    saver = context.scheduler().start("learnt", this::saveLearning);
  }

  private long saveLearning() {
    if (closed) {
      return Loop.DONE;
    }
    learnt.save();
    return SAVE_NANOS;
  }

  /** Freezes, resumes or resets every stage that learns in use. */
  public void adapt(AdaptationRequest request) {
    learnt.ask(request);
    saver.wake();
  }

  /** The profile that runs. */
  public Profile profile() {
    RunningPipeline now = current;
    return now == null ? Profile.EMPTY : now.stages().plan.profile();
  }

  /** Runs a profile in place of the last, or refuses it and leaves that running. */
  public synchronized void apply(Profile profile) {
    if (closed) {
      throw new RefusedException("the pipeline has shut down; start it again");
    }
    RunningPipeline old = current;
    try {
      Plan plan = plan(profile);
      swap(
          new Swap(context, old, plan, catalog, learnt, old != null),
          old == null || concernsModel(old, plan));
      refused = "";
      restarts.reset(context.nanos(), context.calls().stuckAtWork());
      alarm("restarts", "");
    } catch (RefusedException refusal) {
      refused = String.valueOf(refusal.getMessage());
      throw refusal;
    }
    if (old == null) {
      context.scheduler().start("watchdog", this::watch);
      repairer = context.scheduler().start(Scheduler.REPAIR, this::repair);
    } else {
      context.counters().swaps.incrementAndGet();
      String decoder = Branches.inUse(profile());
      events.accept(
          Event.now(
              "swap",
              "the change is in effect, with decoder " + decoder,
              Map.of("decoder", decoder)));
    }
  }

  private Plan plan(Profile profile) {
    Profile running = profile();
    return context.calls().start("checking the stages", () -> Plan.of(profile, catalog, running));
  }

  /** Tuning a vote must not bring in a model that was meanwhile written over the running one. */
  private static boolean concernsModel(RunningPipeline old, Plan plan) {
    Plan before = old.stages().plan;
    return before.profile().equals(plan.profile())
        || !wiresAlike(before, plan)
        || !before.decoding().equals(plan.decoding());
  }

  private static boolean wiresAlike(Plan before, Plan plan) {
    Map<String, Object> none = Map.of("shadows", List.of());
    return before.profile().pipeline().merge(none).equals(plan.profile().pipeline().merge(none));
  }

  private void swap(Swap swap, boolean refreshModel) {
    RunningPipeline next = swap.run(refreshModel);
    current = next;
    context.observers().configured(profile());
    swap.retireUnused(next);
    swap.increases()
        .forEach(raised -> events.accept(Event.now("increase", raised.sentence(), Map.of())));
    if (closed) {
      closeAll();
    } else if (withdrawn(next).isPresent()) {
      typesChanged();
    }
  }

  /**
   * A type has been installed or withdrawn. If the pipeline needs it, the actuators are safe by the
   * time that this returns; the rest happens on another thread.
   */
  public void typesChanged() {
    RunningPipeline now = current;
    if (now != null) {
      withdrawn(now).ifPresent(part -> now.control().fail(withdrawal(part)));
    }
    typesChanged.set(true);
    repairer.wake();
  }

  private Optional<Part> withdrawn(RunningPipeline now) {
    return now.parts()
        .flatMap(Part::withMembers)
        .filter(part -> !catalog.types().contains(part.type()))
        .findFirst();
  }

  private static Fault withdrawal(Part part) {
    return new Fault(
        Fault.Code.STAGE_WITHDRAWN,
        part.id()
            + ": the bundle that supplies "
            + part.type().name()
            + " has stopped; start it, or use another stage");
  }

  private long watch() {
    RunningPipeline now = current;
    if (closed || now == null) {
      return Loop.DONE;
    }
    watchdog.inspect(now);
    alarm("electrodes", now.stages().electrodes.alarm());
    Snapshot state = context.safety().now();
    context.observers().note(state);
    stateEvents.note(state, context.nanos());
    return WATCH_NANOS;
  }

  /** Starts failed stages afresh, and follows bundles as they come and go. */
  private synchronized long repair() {
    RunningPipeline now = current;
    if (closed || now == null) {
      return Loop.DONE;
    }
    try {
      boolean changed = typesChanged.getAndSet(false);
      closeWithdrawnDevices(now);
      if (!(now.needsRepair() && restart(now)) && changed) {
        renewStandby(now);
      }
    } catch (RuntimeException | Error thrown) {
      String sentence =
          "repairing the pipeline failed ("
              + Messages.cause(thrown)
              + "); start Efferent again if it does not recover";
      now.control().fail(new Fault(Fault.Code.WATCHDOG_FAILED, sentence, thrown));
    }
    alarm("stuck", context.calls().alarm());
    return REPAIR_NANOS;
  }

  private boolean restart(RunningPipeline now) {
    if (withdrawn(now).isEmpty() && !mayRestart(now.control())) {
      return false;
    }
    try {
      swap(new Swap(context, now, plan(profile()), catalog, learnt, false), false);
      restarts.restarted(context.nanos());
      alarm("restarts", "");
      return true;
    } catch (RefusedException stillBroken) {
      if (withdrawn(now).isEmpty()) {
        String sentence = String.valueOf(stillBroken.getMessage());
        now.control().fail(new Fault(Fault.Code.STAGE_FAILED, sentence, stillBroken));
      }
      return false;
    }
  }

  private boolean mayRestart(ControlLoop control) {
    Fault failure = control.stageFailure();
    if (failure == null) {
      return true;
    }
    learnt.failed(control.current().stages.decoding);
    long nanos = context.nanos();
    int stuck = context.calls().stuckAtWork() + (control.isHeldUp() ? 1 : 0);
    Step step = restarts.failed(nanos, nanos - control.busyNanos(), stuck);
    if (step == Step.WAIT_FOR_PERSON) {
      Fault fault = RestartPolicy.givenUp(failure);
      control.giveUp(fault);
      alarm("restarts", fault.sentence());
    }
    return step == Step.RESTART;
  }

  private void renewStandby(RunningPipeline now) {
    StandbyDecoders old = now.standby();
    try {
      StandbyDecoders next =
          context
              .calls()
              .start(
                  "starting the spare decoders",
                  () ->
                      old.next(now.stages(), now.source(), old.models(), catalog, context, learnt));
      next.shadows().succeed(old.shadows(), context.observers());
      next.shadows().keep(learnt);
      learnt.keep(now.stages().decoding, now.source());
      current = now.with(next);
    } catch (RefusedException refusal) {
      report(String.valueOf(refusal.getMessage()));
      current = now.with(new StandbyDecoders(old.models(), List.of(), old.shadows()));
    }
  }

  private void closeWithdrawnDevices(RunningPipeline now) {
    now.devices()
        .filter(loop -> !loop.isRetired() && !catalog.types().contains(loop.part.type()))
        .forEach(DeviceLoop::retire);
  }

  /** Whether the actuators may move, and the means to change that. */
  public Safety safety() {
    return context.safety();
  }

  /** Arms. Stages that wait for a person get another try, after which it may be armed. */
  public void arm(ArmRequest request) {
    RunningPipeline now = current;
    Fault failure = now == null ? null : now.control().failure();
    if (failure != null && failure.code() == Fault.Code.REPAIR_FAILED) {
      restarts.reset(context.nanos(), context.calls().stuckAtWork());
      repairer.wake();
      throw new RefusedException(
          "the failed stages are being started again; arm once the stream is healthy");
    }
    context.safety().arm(request);
  }

  /** Shows why a change was refused; an empty string clears it. */
  public void report(String refusal) {
    refused = refusal;
  }

  /** Starts copying the decoder's outputs. */
  public Tap tapDecisions(Tap.Listener listener) {
    return observe(listener.asObserver());
  }

  /** Starts telling an observer all that passes. */
  public Tap observe(Observer observer) {
    RunningPipeline now = current;
    return context.observers().add(observer, now == null ? 1 : now.control().current().period);
  }

  /** Tells the observers what the participant is asked to do. */
  public void cue(Cue cue) {
    context.observers().cue(cue);
  }

  /** Shows a problem in place of the last on its subject; an empty text clears it. */
  public void alarm(String subject, String text) {
    String old = text.isEmpty() ? alarms.remove(subject) : alarms.put(subject, text);
    if (old == null && !text.isEmpty()) {
      events.accept(Event.now("alarm", text, Map.of("subject", subject)));
    }
  }

  /** Forgets the latencies so far. */
  public void restartLatency() {
    context.counters().restartLatency();
  }

  /** How things stand now, or stood at shutdown. */
  public Status status() {
    Status frozen = last;
    if (frozen != null) {
      return frozen;
    }
    RunningPipeline now = current;
    boolean ended = now != null && now.hasEnded();
    List<StageStatus> stages = describe(now);
    return status(now, ended, stages, context.safety().now());
  }

  private List<StageStatus> describe(@Nullable RunningPipeline now) {
    return now == null ? List.of() : context.calls().describe(now::describe, now::list);
  }

  private Status status(
      @Nullable RunningPipeline now, boolean ended, List<StageStatus> stages, Snapshot safety) {
    return new Status(
        safety.state(),
        safety.reason(),
        refused,
        ended,
        now == null ? "" : now.decoder(),
        now == null ? List.of() : now.decoders(),
        now == null ? "" : now.control().decision(),
        context.counters().snapshot(),
        stages,
        List.copyOf(alarms.values()),
        now == null ? Map.of() : now.standby().shadows().describe(),
        health(safety, now),
        now == null ? Status.Sensing.NONE : now.sensing(learnt.orders.isFrozen()));
  }

  private Status.Health health(Snapshot safety, @Nullable RunningPipeline now) {
    Fault fault = safety.fault();
    OptionalLong held = safety.heldNanos();
    return new Status.Health(
        fault == null ? "" : fault.code().word(),
        safety.resumes(),
        context.counters().late.get(),
        now == null ? 0 : now.source().lagMs(),
        safety.stops(),
        safety.increases(),
        safety.increased(),
        held.isPresent() ? (context.nanos() - held.getAsLong()) / 1e6 : -1,
        now == null ? List.of() : now.stages().electrodes.leftOut());
  }

  /**
   * Makes the actuators safe at once, then closes everything. It waits for no change in progress.
   */
  public void shutDown() {
    Snapshot before = context.safety().now();
    closed = true;
    context.safety().fault(new Fault(Fault.Code.SHUT_DOWN, "the pipeline has shut down"));
    context.safety().stop();
    if (last == null) {
      RunningPipeline now = current;
      last = status(now, now != null && now.hasEnded(), describe(now), before);
    }
    closeAll();
    repairer.wake();
    saver.wake();
    learnt.save();
  }

  private void closeAll() {
    RunningPipeline now = current;
    current = null;
    if (now != null) {
      now.devices().forEach(DeviceLoop::retire);
      ShadowDecoders.NONE.succeed(now.standby().shadows(), context.observers());
      if (now.control().retire()) {
        context.calls().close(now.stages()::close);
      }
    }
  }
}
