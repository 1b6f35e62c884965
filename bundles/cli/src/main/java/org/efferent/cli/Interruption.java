package org.efferent.cli;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM, as a command sees it. */
final class Interruption {
  private final CountDownLatch arrived = new CountDownLatch(1);
  private volatile Runnable first = () -> {};

  /** Names what must happen at once, whatever the command's own thread is doing. */
  void beginWith(Runnable action) {
    first = action;
  }

  void arrive() {
    arrived.countDown();
    first.run();
  }

  /** Unwinds the command if the signal has come, so that it drops its drafts. */
  void check() {
    if (arrived.getCount() == 0) {
      throw new CancellationException();
    }
  }

  /** Waits for the signal, and says whether it has come. */
  boolean await(long ms) {
    try {
      return arrived.await(ms, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
