package org.efferent.engine.loop;

import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.engine.safety.Safety;

/** Passes the latest command from one thread to another. Neither waits, and the newest wins. */
final class CommandMailbox {
  private static final int FRESH = 4;

  private final Command[] slots;
  private final AtomicInteger between = new AtomicInteger(1);
  private int writing;
  private int reading = 2;

  /** What one actuator is asked to do, by axis. */
  static final class Command {
    final float[] targets;
    final float[] speeds;
    String grasp = "";

    /** The spell of being armed that it was made in; it is void in any other. */
    long arming = Safety.NOT_ARMED;

    /** When it is too old to follow. */
    long expiryNanos;

    boolean moves;

    private Command(int axes) {
      targets = new float[axes];
      speeds = new float[axes];
    }
  }

  CommandMailbox(int axes) {
    slots = new Command[] {new Command(axes), new Command(axes), new Command(axes)};
  }

  /** The command for the writer to fill. */
  Command draft() {
    return slots[writing];
  }

  void post() {
    writing = between.getAndSet(writing | FRESH) & ~FRESH;
  }

  /** Moves on to the newest command, and tells whether there was one. */
  boolean collect() {
    if ((between.get() & FRESH) == 0) {
      return false;
    }
    reading = between.getAndSet(reading) & ~FRESH;
    return true;
  }

  /** The command last collected. */
  Command latest() {
    return slots[reading];
  }
}
