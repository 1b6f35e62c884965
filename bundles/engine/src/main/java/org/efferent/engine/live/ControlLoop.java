package org.efferent.engine.live;

import java.util.concurrent.atomic.AtomicReference;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Words;
import org.efferent.engine.live.Scheduler.Loop;
import org.efferent.engine.live.Scheduler.Worker;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Safety;
import org.jspecify.annotations.Nullable;

/**
 * The control thread: ring, DSP, decoder, control stages, mailboxes. While all is well it allocates
 * nothing, takes no lock and does no I/O.
 */
final class ControlLoop implements Loop {
  private static final long IDLE_NANOS = 100_000_000;
  private static final long HANDOVER_MS = 5000;

  /** Samples that have waited this long are skipped. The watchdog has long since acted. */
  private static final long BACKLOG_NANOS = 1_000_000_000;

  private final Ring ring;
  private final Shared shared;
  private final Block block;
  private final Sink decided = this::decided;
  private final Sink commanded = this::commanded;
  private final AtomicReference<@Nullable Handover> offered = new AtomicReference<>();

  private volatile Worker worker = Worker.NONE;
  private volatile Handover current;
  private volatile @Nullable Handover settled;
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

  ControlLoop(Handover first, Ring ring, Shared shared) {
    this.ring = ring;
    this.shared = shared;
    current = first;
    block = new Block(first.stages.source);
  }

  Worker start() {
    worker = shared.scheduler().start("control", this);
    return worker;
  }

  /** Carries on the count of missed decisions from a loop that hung on the same ring. */
  void succeed(ControlLoop hung) {
    due = current.stages.awaitsModel ? Double.NaN : hung.due;
  }

  @Override
  public long step() {
    busySinceNanos = shared.nanos();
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
      shared.counters().lostSamples.addAndGet(skipped);
      from += skipped;
    }
    arrivalNanos = ring.arrival(from);
    long next = ring.read(from, to, block);
    if (failure == null) {
      try {
        current.stages.decoding.process(block, decided);
      } catch (RuntimeException | Error thrown) {
        fail(new Fault(Fault.Code.STAGE_FAILED, Words.cause(thrown), thrown));
      }
    } else {
      countMissed(block.sample(block.size() - 1));
    }
    if (!retired) {
      ring.consumedTo(next);
    }
    return true;
  }

  private void decided(Block decisions) {
    Stages stages = current.stages;
    if (retired || stages.awaitsModel) {
      return;
    }
    long arming = shared.safety().arming();
    if (arming == Safety.NOT_ARMED || arming != commandedArming) {
      stages.control.interrupted();
    }
    commandedArming = arming;
    stages.command(decisions, commanded);
    Signal signal = stages.decoding.output();
    for (int i = 0; i < decisions.size(); i++) {
      countMissed(decisions.sample(i));
      due = decisions.sample(i) + current.period;
      shared.observers().offer(signal, decisions.sample(i), decisions.frame(i));
      decision = Agreement.chosen(signal, decisions.frame(i));
    }
    shared.counters().decisions.addAndGet(decisions.size());
    if (shared.nanos() - arrivalNanos > current.deadlineNanos) {
      shared.counters().late.addAndGet(decisions.size());
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread changes it.
  private void countMissed(long sample) {
    long missed = (long) Math.floor((sample - due) / current.period + 0.25);
    if (missed > 0) {
      shared.counters().missed.addAndGet(missed);
      due += missed * current.period;
    }
  }

  private void commanded(Block commands) {
    if (retired || commands.size() == 0) {
      return;
    }
    for (Route route : current.routes) {
      route.send(
          commands.frame(commands.size() - 1),
          commandedArming,
          arrivalNanos + current.deadlineNanos);
    }
    shared.counters().latency(shared.nanos() - arrivalNanos);
    commandArrivalNanos = arrivalNanos;
    commanding = true;
    for (int i = 0; i < commands.size(); i++) {
      shared.observers().offer(current.commands, commands.sample(i), commands.frame(i));
    }
  }

  private void adopt(@Nullable Handover next) {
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
      current = next;
      failure = null;
      refusal = null;
    } catch (RuntimeException | Error thrown) {
      refusal = new RefusedException(Words.cause(thrown));
    }
    settled = next;
  }

  /**
   * Has the control thread switch to new stages between two blocks, or refuses them.
   *
   * @return false if the thread does not answer
   */
  @SuppressWarnings("ReferenceEquality")
  boolean swap(Handover next) {
    offered.set(next);
    worker.wake();
    if (!shared.scheduler().await(() -> settled == next, HANDOVER_MS)) {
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
  void fail(Fault fault) {
    if (!retired) {
      failure = fault;
      shared.safety().fault(fault);
    }
  }

  /** Ends the loop for good, with a fault that stays. */
  void giveUp(Fault fault) {
    retire();
    failure = fault;
    shared.safety().fault(fault);
  }

  /** Ends the loop, and tells whether its stages are free to be closed. */
  boolean retire() {
    boolean first = !retired;
    retired = true;
    worker.wake();
    boolean free = shared.scheduler().await(() -> !busy, isHung() ? 0 : BACKLOG_NANOS / 1_000_000);
    if (!free) {
      worker.interrupt();
      if (first) {
        shared.calls().leftBehind(current.stages.working(), () -> busy);
      }
    }
    return free;
  }

  /** Whether the thread can be given new stages. */
  boolean isAlive() {
    return !retired && !isHung();
  }

  /** Whether the thread hangs, and has not yet been left behind. */
  boolean isHeldUp() {
    return !retired && isHung();
  }

  /** How the stages themselves have failed, by throwing or hanging; null if they have not. */
  @Nullable Fault stageFailure() {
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
  long busyNanos() {
    long nanos = shared.nanos();
    return busy ? Math.max(0, nanos - busySinceNanos) : 0;
  }

  /** How long ago the samples behind the latest command arrived; for ever before the first. */
  long commandAgeNanos() {
    long nanos = shared.nanos();
    return commanding ? nanos - commandArrivalNanos : Long.MAX_VALUE;
  }

  Handover current() {
    return current;
  }

  /** Why the stages are not being run, or null. */
  @Nullable Fault failure() {
    return failure;
  }

  String decision() {
    return decision;
  }
}
