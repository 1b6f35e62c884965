package org.efferent.engine.live;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.live.Scheduler.Loop;
import org.efferent.engine.live.Scheduler.Worker;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device open on a thread of its own: opens it, works it, and after a failure closes it and
 * tries again. Drivers therefore need no reconnecting of their own.
 *
 * @param <D> the open device
 */
abstract class DeviceLoop<D extends AutoCloseable> implements Loop {
  private static final long RETRY_NANOS = 500_000_000;
  private static final long CLOSE_MS = 2000;
  private static final long OPEN_MS = 10_000;

  final Part part;
  final Shared shared;

  private volatile Worker worker = Worker.NONE;
  private volatile @Nullable D device;
  private volatile String problem = "opening it";
  private volatile boolean tried;
  private volatile boolean paused;
  private volatile boolean idle;
  private volatile boolean retired;
  private volatile boolean ended;
  private volatile boolean failed;
  private long retryNanos;

  DeviceLoop(Part part, Shared shared) {
    this.part = part;
    this.shared = shared;
  }

  abstract D open() throws IOException;

  /** Does one step's work, and gives the nanoseconds until the next, or DONE at a natural end. */
  abstract long work(D open) throws IOException;

  /** Leaves the device as it should be left. */
  abstract void beforeClosing(D open) throws IOException;

  /** The device has failed, in the given words. */
  abstract void lost(String reason);

  abstract Map<String, Object> details(@Nullable D open);

  final void start(String name) {
    worker = shared.scheduler().start(name, this);
  }

  final void wake() {
    worker.wake();
  }

  @Override
  public final long step() {
    D open = device;
    if (retired || paused || ended) {
      close(open);
      idle = true;
      return retired ? DONE : RETRY_NANOS;
    }
    idle = false;
    try {
      if (open == null) {
        return reopen();
      }
      long wait = work(open);
      if (wait == DONE) {
        problem = "it has come to its end";
        ended = true;
      }
      return Math.max(0, wait);
    } catch (IOException | RuntimeException | Error thrown) {
      problem = Words.cause(thrown);
      failed = true;
      // A refusal is about the input, which another try would not change.
      ended = thrown instanceof RefusedException;
      tried = true;
      lost(fault());
      close(open);
      retryNanos = shared.nanos() + RETRY_NANOS;
      return 0;
    }
  }

  private long reopen() throws IOException {
    long wait = retryNanos - shared.nanos();
    if (tried && wait > 0) {
      return wait;
    }
    device = open();
    problem = "";
    failed = false;
    tried = true;
    return 0;
  }

  private void close(@Nullable D open) {
    if (open != null) {
      try (open) {
        beforeClosing(open);
      } catch (Exception | Error ignored) {
        // A device that has gone cannot be told anything; its own timeout takes over.
      }
      device = null;
    }
  }

  /** Waits for the first attempt to open the device, and refuses if it fails. */
  final void awaitOpen() {
    if (!shared.scheduler().await(() -> tried, OPEN_MS)) {
      throw new RefusedException(
          "%s: it did not open within %d s; check the device", part.id(), OPEN_MS / 1000);
    }
    if (failed) {
      throw new RefusedException(fault());
    }
  }

  /** Closes the device, so that its port is free, until {@link #resume}. */
  final void pause() {
    idle = false;
    paused = true;
    awaitIdle();
  }

  final void resume() {
    paused = false;
    wake();
  }

  /** Closes the device for good. */
  final void retire() {
    retired = true;
    awaitIdle();
  }

  private void awaitIdle() {
    wake();
    if (!shared.scheduler().await(() -> idle, CLOSE_MS)) {
      worker.interrupt();
    }
  }

  final boolean isRetired() {
    return retired;
  }

  /** Whether it has stopped by itself, and will not be tried again. */
  final boolean hasEnded() {
    return ended;
  }

  /** Why the device is not working, or an empty string. */
  final String fault() {
    String reason = problem;
    if (reason.isEmpty() && (retired || paused)) {
      reason = "it is being replaced";
    }
    return reason.isEmpty() ? "" : part.id() + ": " + reason;
  }

  final StageStatus status(String output) {
    String status = failed ? "failed" : fault().isEmpty() ? "running" : "waiting";
    Map<String, Object> details;
    try {
      details = details(device);
    } catch (RuntimeException | LinkageError thrown) {
      details = Map.of("error", Words.cause(thrown));
    }
    return new StageStatus(part.id(), part.type().name(), status, problem, output, details);
  }
}
