package org.efferent.decoder.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.efferent.decoder.python.PythonProcess.Request;

/**
 * Processes that have imported a class and are free. A swap opens each stage several times, and
 * importing scikit-learn takes a second each time.
 */
final class ProcessPool implements AutoCloseable {
  /** Under the 30 s that the engine gives a swap, so that the refusal can say where it hangs. */
  static final long START_MS = 25_000;

  private static final int MOST_IDLE = 4;
  private static final long IDLE_SECONDS = 30;

  private record Idle(PythonClass code, PythonProcess process, long sinceNanos) {}

  private final String python;
  private final List<Idle> idle = new ArrayList<>();
  private boolean closed;

  ProcessPool(String python) {
    this.python = python;
  }

  /** A process that has imported the class, or a refusal. */
  PythonProcess take(PythonClass code) {
    return takeIdle(code).orElseGet(() -> start(code));
  }

  /** Takes a process back, to be used again for a while if it is sound. */
  synchronized void release(PythonClass code, PythonProcess process) {
    if (closed || !process.isSound()) {
      process.close();
      return;
    }
    Idle one = new Idle(code, process, System.nanoTime());
    idle.add(one);
    if (idle.size() > MOST_IDLE) {
      end(idle.get(0));
    }
    CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> end(one));
  }

  private synchronized Optional<PythonProcess> takeIdle(PythonClass code) {
    Optional<Idle> found =
        idle.stream().filter(one -> one.code.equals(code) && one.process.isSound()).findFirst();
    found.ifPresent(idle::remove);
    return found.map(Idle::process);
  }

  private PythonProcess start(PythonClass code) {
    PythonProcess process = new PythonProcess(python);
    try {
      process.ask(Request.IMPORT, code.request(), START_MS);
      return process;
    } catch (RuntimeException refused) {
      process.close();
      throw refused;
    }
  }

  private synchronized void end(Idle one) {
    if (idle.remove(one)) {
      one.process.close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(idle).forEach(this::end);
  }
}
