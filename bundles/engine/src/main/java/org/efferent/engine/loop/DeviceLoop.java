package org.efferent.engine.loop;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.efferent.api.RefusedException;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.clock.Scheduler.Loop;
import org.efferent.engine.clock.Scheduler.Worker;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Watchdog;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device open on a thread of its own: opens it, works it, and after a failure closes it and
 * tries again. Drivers therefore need no reconnecting of their own.
 *
 * @param <D> the open device
 */
public abstract class DeviceLoop<D extends AutoCloseable> implements Loop, Watchdog.Device {
  private static final long RETRY_NANOS = 500_000_000;
  private static final long CLOSE_MS = 2000;
  private static final long OPEN_MS = 10_000;

  public final Part part;
  final LoopContext context;

  private final Fault.Code failureCode;
  private final Fault.Code endCode;

  private final AtomicReference<LifeCycle> life = new AtomicReference<>(LifeCycle.RUNNING);
  private volatile Worker worker = Worker.NONE;
  private volatile @Nullable D device;
  private volatile @Nullable Fault problem;
  private volatile Attempt attempt = Attempt.NONE;
  private long retryNanos;

  /** Other threads ask for a pause or an end, and the loop's own confirms it once it has closed. */
  private enum LifeCycle {
    RUNNING,
    PAUSING,
    PAUSED,
    RETIRING,
    RETIRED;

    boolean isClosing() {
      return this == PAUSING || this == RETIRING;
    }

    boolean isFinal() {
      return this == RETIRING || this == RETIRED;
    }

    LifeCycle closed() {
      return isFinal() ? RETIRED : this == RUNNING ? RUNNING : PAUSED;
    }
  }

  /** What came of the latest try at the device. It outlasts a pause. */
  private enum Attempt {
    NONE,
    OPENED,
    FAILED,
    REFUSED,
    FINISHED
  }

  /** A loop that gives one code to a failure that it will retry, and another to its end. */
  DeviceLoop(Part part, LoopContext context, Fault.Code failureCode, Fault.Code endCode) {
    this.part = part;
    this.context = context;
    this.failureCode = failureCode;
    this.endCode = endCode;
    problem = new Fault(Fault.Code.STARTING, part.id() + ": opening it");
  }

  abstract D open() throws IOException;

  /** Does one step's work, and gives the nanoseconds until the next, or DONE at a natural end. */
  abstract long work(D open) throws IOException;

  /** Leaves the device as it should be left. */
  abstract void beforeClosing(D open) throws IOException;

  /** The device has failed. */
  abstract void lost(Fault fault);

  abstract Map<String, Object> details(@Nullable D open);

  public final void start(String name) {
    worker = context.scheduler().start(name, this);
  }

  final void wake() {
    worker.wake();
  }

  @Override
  public final long step() {
    D open = device;
    if (life() != LifeCycle.RUNNING || hasEnded()) {
      close(open);
      return life.updateAndGet(LifeCycle::closed).isFinal() ? DONE : RETRY_NANOS;
    }
    try {
      if (open == null) {
        return reopen();
      }
      long wait = work(open);
      if (wait == DONE) {
        problem = new Fault(endCode, id() + ": it has come to its end");
        attempt = Attempt.FINISHED;
      }
      return Math.max(0, wait);
    } catch (IOException | RuntimeException | Error thrown) {
      // A refusal is about the input, which another try would not change.
      boolean refused = thrown instanceof RefusedException;
      Fault fault =
          new Fault(refused ? endCode : failureCode, id() + ": " + Messages.cause(thrown), thrown);
      problem = fault;
      attempt = refused ? Attempt.REFUSED : Attempt.FAILED;
      lost(fault);
      close(open);
      retryNanos = context.nanos() + RETRY_NANOS;
      return 0;
    }
  }

  private long reopen() throws IOException {
    long wait = retryNanos - context.nanos();
    if (attempt != Attempt.NONE && wait > 0) {
      return wait;
    }
    device = open();
    problem = null;
    attempt = Attempt.OPENED;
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
  public final void awaitOpen() {
    if (!context.scheduler().await(() -> attempt != Attempt.NONE, OPEN_MS)) {
      throw new RefusedException(
          "%s: it did not open within %d s; check the device", part.id(), OPEN_MS / 1000);
    }
    Fault fault = problem;
    if (hasFailed() && fault != null) {
      throw new RefusedException(fault.sentence());
    }
  }

  /** Closes the device, so that its port is free, until {@link #resume}. */
  public final void pause() {
    life.compareAndSet(LifeCycle.RUNNING, LifeCycle.PAUSING);
    awaitClosed();
  }

  public final void resume() {
    life.updateAndGet(now -> now.isFinal() ? now : LifeCycle.RUNNING);
    wake();
  }

  /** Closes the device for good. */
  public final void retire() {
    life.updateAndGet(now -> now == LifeCycle.RETIRED ? now : LifeCycle.RETIRING);
    awaitClosed();
  }

  private LifeCycle life() {
    return Objects.requireNonNull(life.get());
  }

  private void awaitClosed() {
    wake();
    if (!context.scheduler().await(() -> !life().isClosing(), CLOSE_MS)) {
      worker.interrupt();
    }
  }

  public final boolean isRetired() {
    return life().isFinal();
  }

  /** Whether it has stopped by itself, and will not be tried again. */
  public final boolean hasEnded() {
    return attempt == Attempt.FINISHED || attempt == Attempt.REFUSED;
  }

  private boolean hasFailed() {
    return attempt == Attempt.FAILED || attempt == Attempt.REFUSED;
  }

  @Override
  public final String id() {
    return part.id();
  }

  @Override
  public @Nullable Fault fault() {
    return deviceFault();
  }

  private @Nullable Fault deviceFault() {
    Fault fault = problem;
    return fault == null && life() != LifeCycle.RUNNING
        ? new Fault(Fault.Code.STARTING, id() + ": it is being replaced")
        : fault;
  }

  public final StageStatus status(String output) {
    String status = hasFailed() ? "failed" : deviceFault() == null ? "running" : "waiting";
    Fault fault = problem;
    String reason = fault == null ? "" : fault.sentence().substring(id().length() + 2);
    Map<String, Object> details;
    try {
      details = details(device);
    } catch (RuntimeException | LinkageError thrown) {
      details = Map.of("error", Messages.cause(thrown));
    }
    return new StageStatus(part.id(), part.type().name(), status, reason, output, details);
  }
}
