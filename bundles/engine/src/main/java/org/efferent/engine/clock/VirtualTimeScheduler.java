package org.efferent.engine.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.efferent.api.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Runs every loop in turn on the caller's thread, on a clock of its own that jumps to whatever is
 * due next. Hours then pass in seconds, the same way each time. While one step sleeps, or hangs by
 * calling {@link #runMs}, the other loops go on without it.
 */
public final class VirtualTimeScheduler implements Scheduler, Clock {
  private final List<Turn> turns = new ArrayList<>();
  private long now;
  private long tickets;

  /** How many steps are waiting in the middle of their work. */
  private int waiting;

  /** A scheduler at time zero. */
  public VirtualTimeScheduler() {}

  @Override
  public Clock clock() {
    return this;
  }

  @Override
  public long nanos() {
    return now;
  }

  @Override
  public void sleep(long nanos) {
    waitFor(() -> false, now + nanos);
  }

  @Override
  public Worker start(String name, Loop loop) {
    return add(loop, name.equals(REPAIR), now);
  }

  @Override
  public boolean await(BooleanSupplier condition, long timeoutMs) {
    return waitFor(condition, now + timeoutMs * 1_000_000);
  }

  @Override
  public <T> T within(long timeoutMs, String task, Supplier<T> work) {
    return work.get();
  }

  /** Lets some time pass. */
  public void runMs(long ms) {
    runUntil(() -> false, ms);
  }

  /** Lets time pass until a condition holds, or gives false after the timeout. */
  public boolean runUntil(BooleanSupplier condition, long timeoutMs) {
    return run(condition, now + timeoutMs * 1_000_000);
  }

  /** Does something after a delay, whatever else is under way then. */
  public void after(long ms, Runnable action) {
    add(once(action), false, now + ms * 1_000_000);
  }

  /** Changes the pipeline after a delay, or as soon after as no step is waiting. */
  public void changeAfter(long ms, Runnable change) {
    add(once(change), true, now + ms * 1_000_000);
  }

  /** How many loops have not ended. */
  public int loops() {
    return turns.size();
  }

  private static Loop once(Runnable action) {
    return () -> {
      action.run();
      return Loop.DONE;
    };
  }

  private Turn add(Loop loop, boolean changes, long due) {
    Turn turn = new Turn(loop, changes);
    turn.dueAt(due);
    turns.add(turn);
    return turn;
  }

  private boolean waitFor(BooleanSupplier condition, long end) {
    waiting++;
    try {
      return run(condition, end);
    } finally {
      waiting--;
    }
  }

  private boolean run(BooleanSupplier condition, long end) {
    while (!condition.getAsBoolean()) {
      Turn next = next();
      if (next == null || next.due > end) {
        now = Math.max(now, end);
        return false;
      }
      now = Math.max(now, next.due);
      next.take();
    }
    return true;
  }

  /** A change waits for other loops, which could not go on from beneath it on this one stack. */
  private @Nullable Turn next() {
    Turn next = null;
    for (int i = 0; i < turns.size(); i++) {
      Turn turn = turns.get(i);
      boolean free = !turn.stepping && !(turn.changes && waiting > 0);
      if (free && (next == null || turn.comesBefore(next))) {
        next = turn;
      }
    }
    return next;
  }

  private final class Turn implements Worker {
    private final Loop loop;
    private final boolean changes;
    private long due;
    private long ticket;
    private boolean stepping;

    Turn(Loop loop, boolean changes) {
      this.loop = loop;
      this.changes = changes;
    }

    boolean comesBefore(Turn other) {
      return due < other.due || (due == other.due && ticket < other.ticket);
    }

    void dueAt(long nanos) {
      due = nanos;
      ticket = tickets++;
    }

    void take() {
      stepping = true;
      long idle = loop.step();
      stepping = false;
      dueAt(now + idle);
      if (idle == Loop.DONE) {
        turns.remove(this);
      }
    }

    @Override
    public void wake() {
      if (due > now) {
        dueAt(now);
      }
    }

    @Override
    public void interrupt() {}
  }
}
