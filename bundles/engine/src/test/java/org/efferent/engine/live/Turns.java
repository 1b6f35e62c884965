package org.efferent.engine.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.efferent.api.Clock;

/**
 * Runs every loop on the test's own thread, on a fake clock. A step hangs by calling {@link #runMs}
 * itself: the other loops then go on without it.
 */
final class Turns implements Scheduler, Clock {
  private final List<Turn> turns = new ArrayList<>();
  private long now;

  @Override
  public Clock clock() {
    return this;
  }

  @Override
  public long nanos() {
    return now;
  }

  @Override
  public void sleep(long nanos) {}

  @Override
  public Worker start(String name, Loop loop) {
    Turn turn = new Turn(loop);
    turns.add(turn);
    return turn;
  }

  @Override
  public boolean await(BooleanSupplier condition, long timeoutMs) {
    long end = now + timeoutMs * 1_000_000;
    while (!condition.getAsBoolean()) {
      Turn next = null;
      for (Turn turn : turns) {
        if (!turn.stepping && (next == null || turn.due < next.due)) {
          next = turn;
        }
      }
      if (next == null || next.due > end) {
        now = Math.max(now, end);
        return false;
      }
      now = Math.max(now, next.due);
      next.take();
    }
    return true;
  }

  @Override
  public <T> T within(long timeoutMs, String task, Supplier<T> work) {
    return work.get();
  }

  void runMs(long ms) {
    await(() -> false, ms);
  }

  int loops() {
    return turns.size();
  }

  private final class Turn implements Worker {
    private final Loop loop;
    private long due = now;
    private boolean stepping;

    Turn(Loop loop) {
      this.loop = loop;
    }

    void take() {
      stepping = true;
      long idle = loop.step();
      stepping = false;
      due = now + idle;
      if (idle == Loop.DONE) {
        turns.remove(this);
      }
    }

    @Override
    public void wake() {
      due = Math.min(due, now);
    }

    @Override
    public void interrupt() {}
  }
}
