package org.efferent.runtime.live;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM, as a command sees it. */
public final class Interruption {
  private final CountDownLatch arrived = new CountDownLatch(1);
  private volatile Runnable first = () -> {};

  /** Names what must happen at once, whatever the command's own thread is doing. */
  void beginWith(Runnable action) {
    first = action;
  }

  /** Called when the signal comes. */
  public void arrive() {
    arrived.countDown();
    first.run();
  }

  /** Unwinds the command if the signal has come, so that it drops its drafts. */
  public void check() {
    if (arrived.getCount() == 0) {
      throw new CancellationException();
    }
  }

  /** Waits for the signal, and says whether it has come. */
  public boolean await(long ms) {
    try {
      return arrived.await(ms, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
