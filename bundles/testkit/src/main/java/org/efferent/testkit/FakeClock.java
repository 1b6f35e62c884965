package org.efferent.testkit;

import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Clock;

/** A clock that moves only when it is told to, or slept on. */
public final class FakeClock implements Clock {
  private final AtomicLong now = new AtomicLong();

  /** Moves time on. */
  public void advanceMs(long ms) {
    now.addAndGet(ms * 1_000_000);
  }

  @Override
  public long nanos() {
    return now.get();
  }

  @Override
  public void sleep(long nanos) {
    now.addAndGet(Math.max(0, nanos));
  }
}
