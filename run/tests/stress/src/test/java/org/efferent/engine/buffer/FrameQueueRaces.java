package org.efferent.engine.buffer;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The control thread against an observer's. Frame n has the value n throughout. */
public final class FrameQueueRaces {
  private FrameQueueRaces() {}

  /** The queue starts full, so the writer takes each place as soon as the reader gives it up. */
  @JCStressTest
  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "Each frame read whole, or counted as dropped")
  @Outcome(expect = FORBIDDEN, desc = "A frame torn, out of order, or lost without being counted")
  @State
  public static class Refilling {
    private static final Signal SIGNAL = Signal.samples(100, 1024);
    private static final int MORE = 2000;

    private final FrameQueue queue = new FrameQueue();
    private final float[] frame = new float[SIGNAL.width()];
    private long offered;
    private long read;
    private long last = -1;
    private boolean wrong;

    public Refilling() {
      while (queue.dropped() == 0) {
        offer();
      }
    }

    @Actor
    public void control() {
      for (int i = 0; i < MORE; i++) {
        offer();
      }
    }

    @Actor
    public void observer() {
      for (int i = 0; i < MORE; i++) {
        queue.drainTo(queue.written(), this::take);
      }
    }

    @Arbiter
    public void afterwards(II_Result result) {
      queue.drainTo(queue.written(), this::take);
      result.r1 = wrong ? 1 : 0;
      result.r2 = Long.signum(offered - read - queue.dropped());
    }

    private void offer() {
      Arrays.fill(frame, offered);
      queue.offer(SIGNAL, offered++, frame);
    }

    private void take(Signal signal, long sample, float[] values) {
      wrong |= signal != SIGNAL || sample <= last || values.length != frame.length;
      for (float value : values) {
        wrong |= value != sample;
      }
      last = sample;
      read++;
    }
  }
}
