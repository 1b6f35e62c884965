package org.efferent.console.wearer.usage;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.api.CommandLayout;
import org.efferent.api.Signal;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.jspecify.annotations.Nullable;

/** Counts the times that an armed hand is told to close a finger while all of them are open. */
final class GraspCounter implements Observer {
  // The gap keeps a finger that trembles about the middle from counting again.
  private static final float CLOSED = 0.6f;
  private static final float OPEN = 0.4f;

  private final AtomicInteger grasps = new AtomicInteger();
  private @Nullable Signal commands;
  private CommandLayout layout = new CommandLayout(List.of(), List.of());
  private int[] fingers = {};
  private int closedFingers;
  private boolean armed;

  /** The grasps since the last call. */
  int take() {
    return grasps.getAndSet(0);
  }

  @Override
  public void state(long index, State state, String reason) {
    armed = state == State.ARMED;
  }

  @Override
  public void command(Signal signal, long index, float[] frame) {
    if (!armed) {
      return;
    }
    if (!signal.equals(commands)) {
      commands = signal;
      layout = CommandLayout.of(signal);
      fingers = CommandLayout.FINGERS.stream().mapToInt(layout.joints()::indexOf).toArray();
    }
    boolean wasOpen = closedFingers == 0;
    for (int finger = 0; finger < fingers.length; finger++) {
      int joint = fingers[finger];
      if (joint < 0) {
        closedFingers &= ~(1 << finger);
      } else if (frame[layout.speed(joint)] > 0 && frame[layout.target(joint)] >= CLOSED) {
        closedFingers |= 1 << finger;
      } else if (frame[layout.speed(joint)] > 0 && frame[layout.target(joint)] <= OPEN) {
        closedFingers &= ~(1 << finger);
      }
    }
    if (wasOpen && closedFingers != 0) {
      grasps.incrementAndGet();
    }
  }
}
