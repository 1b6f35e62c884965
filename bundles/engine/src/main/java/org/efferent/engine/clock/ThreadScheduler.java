package org.efferent.engine.clock;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Gives each loop a thread, which sleeps between steps. */
public final class ThreadScheduler implements Scheduler {
  private static final long POLL_NANOS = 500_000;
  private static final long AFTER_ERROR_NANOS = 100_000_000;

  private final Executor callers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          2,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> thread("call", work));

  @Override
  public Clock clock() {
    return Clock.SYSTEM;
  }

  @Override
  public Worker start(String name, Loop loop) {
    Thread thread =
        thread(
            name,
            () -> {
              for (long idle = step(loop); idle != Loop.DONE; idle = step(loop)) {
                if (idle > 0 && !Thread.interrupted()) {
                  LockSupport.parkNanos(idle);
                }
              }
            });
    thread.start();
    return new Worker() {
      @Override
      public void wake() {
        LockSupport.unpark(thread);
      }

      @Override
      public void interrupt() {
        thread.interrupt();
      }
    };
  }

  /** A loop reports its own faults. This keeps its thread if even that fails, as on a full heap. */
  private static long step(Loop loop) {
    try {
      return loop.step();
    } catch (RuntimeException | Error unreported) {
      return AFTER_ERROR_NANOS;
    }
  }

  @Override
  public boolean await(BooleanSupplier condition, long timeoutMs) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return true;
  }

  @Override
  public <T> T within(long timeoutMs, String task, Supplier<T> work) {
    FutureTask<T> result = new FutureTask<>(work::get);
    callers.execute(result);
    try {
      return result.get(timeoutMs, TimeUnit.MILLISECONDS);
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause() == null ? failed : failed.getCause();
      throw cause instanceof RefusedException refused
          ? refused
          : new RefusedException("%s failed (%s); use other stages", task, Messages.cause(cause));
    } catch (TimeoutException late) {
      throw new RefusedException(
          "%s took over %d s; use stages that start sooner", task, timeoutMs / 1000);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RefusedException("%s was interrupted; try again", task);
    } finally {
      result.cancel(true);
    }
  }

  private static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, "efferent-" + name);
    thread.setDaemon(true);
    // An inherited loader would keep an uninstalled bundle in memory.
    thread.setContextClassLoader(ThreadScheduler.class.getClassLoader());
    return thread;
  }
}
