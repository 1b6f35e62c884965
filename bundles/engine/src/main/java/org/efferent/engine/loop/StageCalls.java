package org.efferent.engine.loop;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.engine.clock.Scheduler;

/**
 * Calls into stages with a deadline, on a thread that holds no lock, and keeps track of the calls
 * that have not come back. Java cannot end such a thread.
 */
public final class StageCalls {
  private static final long START_MS = 30_000;
  private static final long BRIEF_MS = 1000;

  private final Scheduler scheduler;
  private final List<Stuck> stuck = new CopyOnWriteArrayList<>();

  private enum Kind {
    WORK,
    CLOSE,
    DESCRIBE
  }

  private record Stuck(Kind kind, String task, BooleanSupplier isRunning) {}

  StageCalls(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Builds or warms stages, or refuses. */
  public <T> T start(String task, Supplier<T> work) {
    return call(Kind.WORK, START_MS, task, work);
  }

  /** Closes stages. It never fails, and waits a second at most. */
  public void close(Runnable closing) {
    try {
      call(
          Kind.CLOSE,
          BRIEF_MS,
          "closing a stage",
          () -> {
            closing.run();
            return true;
          });
    } catch (RefusedException stuckOrBroken) {
      // They are being dropped. If they are stuck, the alarm says so.
    }
  }

  /** Asks stages about themselves, or gives the fallback if one does not answer. */
  public <T> T describe(Supplier<T> asking, Supplier<T> fallback) {
    try {
      return count(Kind.DESCRIBE) > 0
          ? fallback.get()
          : call(Kind.DESCRIBE, BRIEF_MS, "asking a stage for its status", asking);
    } catch (RefusedException stuckOrBroken) {
      return fallback.get();
    }
  }

  /** A control thread has been left behind in the middle of a stage. */
  void leftBehind(String stage, BooleanSupplier isRunning) {
    stuck.add(new Stuck(Kind.WORK, stage.isEmpty() ? "a stage" : "stage " + stage, isRunning));
  }

  /** How many threads are stuck in starting or running stages. */
  public int stuckAtWork() {
    return count(Kind.WORK);
  }

  /** What a person should know of stuck threads, or an empty string. */
  public String alarm() {
    stuck.removeIf(call -> !call.isRunning.getAsBoolean());
    List<String> tasks = stuck.stream().map(Stuck::task).distinct().toList();
    return tasks.isEmpty()
        ? ""
        : String.join(", ", tasks)
            + " has not returned, and may keep a core busy; correct that stage's bundle, and start"
            + " Efferent again";
  }

  private int count(Kind kind) {
    return (int)
        stuck.stream().filter(call -> call.kind == kind && call.isRunning.getAsBoolean()).count();
  }

  private <T> T call(Kind kind, long timeoutMs, String task, Supplier<T> work) {
    AtomicBoolean running = new AtomicBoolean();
    try {
      return scheduler.within(
          timeoutMs,
          task,
          () -> {
            running.set(true);
            try {
              return work.get();
            } finally {
              running.set(false);
            }
          });
    } finally {
      if (running.get()) {
        stuck.add(new Stuck(kind, task, running::get));
      }
    }
  }
}
