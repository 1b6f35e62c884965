package org.efferent.api;

import java.util.concurrent.locks.LockSupport;

/** The time that devices and deadlines go by, so that a test can supply its own. */
public interface Clock {

  /** The machine's monotonic clock. */
  Clock SYSTEM =
      new Clock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) {
          LockSupport.parkNanos(nanos);
        }
      };

  /** Nanoseconds since some fixed moment. */
  long nanos();

  /** Waits for about this long, or less if the thread is woken or interrupted. */
  void sleep(long nanos);
}
