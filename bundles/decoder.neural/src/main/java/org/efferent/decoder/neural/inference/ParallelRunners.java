package org.efferent.decoder.neural.inference;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Advances several runners, on two cores if there are two. The caller and one partner thread take
 * runners in turn, so a partner that gets no processor costs only the runner that it has begun.
 */
public final class ParallelRunners implements AutoCloseable {
  private static final long WAIT_NANOS = 50_000;

  private final GruRunner[] runners;
  private final AtomicInteger untaken = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final @Nullable Thread partner;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  /** A team of runners, which only its caller's thread may otherwise use. */
  public ParallelRunners(List<GruRunner> runners) {
    this.runners = runners.toArray(GruRunner[]::new);
    long heavy = runners.stream().filter(WindowedGru.class::isInstance).count();
    if (heavy > 1 && Runtime.getRuntime().availableProcessors() > 1) {
      partner = new Thread(this::help, "efferent-networks");
      partner.setDaemon(true);
      partner.start();
    } else {
      partner = null;
    }
  }

  /** Returns once every runner has advanced. It allocates nothing and takes no lock. */
  public void advance() {
    unfinished.set(runners.length);
    untaken.set(runners.length);
    if (partner != null) {
      LockSupport.unpark(partner);
    }
    work();
    while (unfinished.get() > 0) {
      LockSupport.parkNanos(WAIT_NANOS);
    }
    if (failure != null) {
      throw new IllegalStateException("a network failed to advance", failure);
    }
  }

  private void help() {
    while (!closed) {
      work();
      LockSupport.park();
    }
  }

  private void work() {
    for (int taken = untaken.decrementAndGet(); taken >= 0; taken = untaken.decrementAndGet()) {
      try {
        runners[taken].advance();
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
      }
      unfinished.decrementAndGet();
    }
  }

  @Override
  public void close() {
    closed = true;
    if (partner != null) {
      LockSupport.unpark(partner);
    }
  }
}
