package org.efferent.engine.loop;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.engine.assembly.ShadowAgreement;
import org.efferent.engine.assembly.Supervisor;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.clock.Scheduler.Loop;
import org.efferent.engine.clock.Scheduler.Worker;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Safety;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The control thread: ring, DSP, decoder, control stages, mailboxes. While all is well it allocates
 * nothing, takes no lock and does no I/O.
 */
public final class ControlLoop implements Loop {
  private static final long IDLE_NANOS = 100_000_000;
  private static final long HANDOVER_MS = 5000;

  /** Samples that have waited this long are skipped. The watchdog has long since acted. */
  private static final long BACKLOG_NANOS = 1_000_000_000;

  private final SampleRing ring;
  private final LoopContext context;
  private final Block block;
  private final Sink decided = this::decided;
  private final Sink commanded = this::commanded;
  private final IntConsumer electrodeFailed = this::electrodeFailed;
  private final AtomicReference<@Nullable StageHandover> offered = new AtomicReference<>();

  private volatile Worker worker = Worker.NONE;
  private volatile StageHandover current;
  private volatile @Nullable StageHandover settled;
  private volatile @Nullable RefusedException refusal;
  private volatile @Nullable Fault failure;
  private volatile String decision = "";
  private volatile boolean commanding;
  private volatile long commandArrivalNanos;
  private volatile boolean busy;
  private volatile long busySinceNanos;
  private volatile boolean retired;
  private long arrivalNanos;
  private long commandedArming = Safety.NOT_ARMED;

  /** The sample at which the next decision is due; NaN until the first has been made. */
  private volatile double due = Double.NaN;

  public ControlLoop(StageHandover first, SampleRing ring, LoopContext context) {
    this.ring = ring;
    this.context = context;
    current = first;
    block = new Block(first.stages.source);
    first.stages.decoding.supervisor().onFailure(electrodeFailed);
  }

  public Worker start() {
    worker = context.scheduler().start("control", this);
    return worker;
  }

  /** Carries on the count of missed decisions from a loop that hung on the same ring. */
  public void succeed(ControlLoop hung) {
    due = current.stages.awaitsModel ? Double.NaN : hung.due;
  }

  @Override
  public long step() {
    busySinceNanos = context.nanos();
    busy = true;
    if (retired) {
      busy = false;
      return DONE;
    }
    if (offered.get() != null) {
      adopt(offered.getAndSet(null));
    }
    boolean worked = consume();
    busy = false;
    return worked ? 0 : IDLE_NANOS;
  }

  private boolean consume() {
    long from = ring.consumed();
    long to = ring.written();
    if (from == to) {
      return false;
    }
    if (busySinceNanos - ring.arrival(from) > BACKLOG_NANOS) {
      long skipped = Math.round(Math.floor((to - from - 1) / current.period) * current.period);
      context.counters().lostSamples.addAndGet(skipped);
      from += skipped;
    }
    arrivalNanos = ring.arrival(from);
    long next = ring.read(from, to, block);
    if (failure == null) {
      try {
        current.stages.decoding.process(block, decided);
      } catch (RuntimeException | Error thrown) {
        fail(new Fault(Fault.Code.STAGE_FAILED, Messages.cause(thrown), thrown));
      }
    } else {
      countMissed(block.sample(block.size() - 1));
    }
    if (!retired) {
      ring.consumedTo(next);
    }
    return true;
  }

  /** The fault is raised before the sample that shows it can become a command. */
  private void electrodeFailed(int electrode) {
    Fault fault =
        electrode == Supervisor.NONE ? null : current.stages.electrodes.faultOf(electrode);
    if (fault != null && !retired) {
      context.safety().fault(fault);
    }
  }

  private void decided(Block decisions) {
    StageChains stages = current.stages;
    if (retired || stages.awaitsModel) {
      return;
    }
    long arming = context.safety().arming();
    if (arming == Safety.NOT_ARMED || arming != commandedArming) {
      stages.control.interrupted();
    }
    commandedArming = arming;
    stages.command(decisions, commanded);
    Signal signal = stages.decoding.output();
    for (int i = 0; i < decisions.size(); i++) {
      countMissed(decisions.sample(i));
      due = decisions.sample(i) + current.period;
      context.observers().offer(signal, decisions.sample(i), decisions.frame(i));
      decision = ShadowAgreement.chosen(signal, decisions.frame(i));
    }
    context.counters().decisions.addAndGet(decisions.size());
    if (context.nanos() - arrivalNanos > current.deadlineNanos) {
      context.counters().late.addAndGet(decisions.size());
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread changes it.
  private void countMissed(long sample) {
    long missed = (long) Math.floor((sample - due) / current.period + 0.25);
    if (missed > 0) {
      context.counters().missed.addAndGet(missed);
      due += missed * current.period;
    }
  }

  private void commanded(Block commands) {
    if (retired || commands.size() == 0) {
      return;
    }
    for (CommandRoute route : current.routes) {
      route.send(
          commands.frame(commands.size() - 1),
          commandedArming,
          arrivalNanos + current.deadlineNanos);
    }
    context.counters().latency(context.nanos() - arrivalNanos);
    commandArrivalNanos = arrivalNanos;
    commanding = true;
    for (int i = 0; i < commands.size(); i++) {
      context.observers().offer(current.commands, commands.sample(i), commands.frame(i));
    }
  }

  private void adopt(@Nullable StageHandover next) {
    if (next == null) {
      return;
    }
    try {
      next.complete(failure == null);
      due = next.shiftsWindows() ? due + next.period - 1 : due;
      if (next.stages.awaitsModel) {
        due = Double.NaN;
        decision = "";
        commanding = false;
      }
      next.stages.decoding.supervisor().onFailure(electrodeFailed);
      current = next;
      // The last stages may have done without an electrode that these need.
      electrodeFailed(next.stages.electrodes.blocking());
      failure = null;
      refusal = null;
    } catch (RuntimeException | Error thrown) {
      refusal = new RefusedException(Messages.cause(thrown));
    }
    settled = next;
  }

  /**
   * Has the control thread switch to new stages between two blocks, or refuses them.
   *
   * @return false if the thread does not answer
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean swap(StageHandover next) {
    offered.set(next);
    worker.wake();
    if (!context.scheduler().await(() -> settled == next, HANDOVER_MS)) {
      offered.set(null);
      return false;
    }
    RefusedException refused = refusal;
    if (refused != null) {
      throw refused;
    }
    return true;
  }

  /** Stops running the stages until others are swapped in. */
  public void fail(Fault fault) {
    if (!retired) {
      failure = fault;
      context.safety().fault(fault);
    }
  }

  /** Ends the loop for good, with a fault that stays. */
  public void giveUp(Fault fault) {
    retire();
    failure = fault;
    context.safety().fault(fault);
  }

  /** Ends the loop, and tells whether its stages are free to be closed. */
  public boolean retire() {
    boolean first = !retired;
    retired = true;
    worker.wake();
    boolean free = context.scheduler().await(() -> !busy, isHung() ? 0 : BACKLOG_NANOS / 1_000_000);
    if (!free) {
      worker.interrupt();
      if (first) {
        context.calls().leftBehind(current.stages.working(), () -> busy);
      }
    }
    return free;
  }

  /** Whether the thread can be given new stages. */
  public boolean isAlive() {
    return !retired && !isHung();
  }

  /** Whether the thread hangs, and has not yet been left behind. */
  public boolean isHeldUp() {
    return !retired && isHung();
  }

  /** How the stages themselves have failed, by throwing or hanging; null if they have not. */
  public @Nullable Fault stageFailure() {
    Fault fault = failure;
    if (fault != null) {
      return fault.code() == Fault.Code.STAGE_WITHDRAWN ? null : fault;
    }
    String id = current.stages.working();
    return isHung()
        ? new Fault(
            Fault.Code.STAGE_SLOW,
            (id.isEmpty() ? "a stage" : id) + ": it hangs; use another stage")
        : null;
  }

  private boolean isHung() {
    return busyNanos() > 2 * BACKLOG_NANOS + current.deadlineNanos;
  }

  /** How long the current block has taken; zero when idle. */
  public long busyNanos() {
    long nanos = context.nanos();
    return busy ? Math.max(0, nanos - busySinceNanos) : 0;
  }

  /** How long ago the samples behind the latest command arrived; for ever before the first. */
  public long commandAgeNanos() {
    long nanos = context.nanos();
    return commanding ? nanos - commandArrivalNanos : Long.MAX_VALUE;
  }

  /** How many samples lie between this one and the next that is decided on; NaN if none is due. */
  public double samplesToDecision(long sample) {
    double next = due;
    double period = current.period;
    return next
        - sample
        + (next > sample ? 0 : period * (Math.floor((sample - next) / period) + 1));
  }

  public StageHandover current() {
    return current;
  }

  /** Why the stages are not being run, or null. */
  public @Nullable Fault failure() {
    return failure;
  }

  public String decision() {
    return decision;
  }
}
