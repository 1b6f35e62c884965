package org.efferent.engine.clock;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.efferent.api.Clock;

/** Runs the pipeline's loops: on threads in use, and in turn on a fake clock in tests. */
public interface Scheduler {
  /** The name of the loop that repairs the pipeline, and so waits for other loops. */
  String REPAIR = "repair";

  /** The time that the loops go by. */
  Clock clock();

  /** Starts stepping a loop. */
  Worker start(String name, Loop loop);

  /** Lets the loops run until a condition holds, or gives false after the timeout. */
  boolean await(BooleanSupplier condition, long timeoutMs);

  /** Does work that may hang, and refuses if it takes longer than the timeout. */
  <T> T within(long timeoutMs, String task, Supplier<T> work);

  /** Work that is done in steps. */
  @FunctionalInterface
  interface Loop {

    /** What {@link #step} gives after its last step. */
    long DONE = -1;

    /** Does what is due, and gives the nanoseconds until more is, or {@link #DONE}. */
    long step();
  }

  /** A started loop. */
  interface Worker {

    /** A loop that has not started. */
    Worker NONE =
        new Worker() {
          @Override
          public void wake() {}

          @Override
          public void interrupt() {}
        };

    /** Brings the next step forward to now. It takes no lock. */
    void wake();

    /** Tries to end a step that hangs. */
    void interrupt();
  }
}
