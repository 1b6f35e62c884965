package org.efferent.engine.live;

import java.util.Arrays;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.engine.Tap;
import org.efferent.engine.live.Scheduler.Loop;

/** Copies frames from the control thread to listeners, dropping those that they are slow for. */
final class Taps {
  private static final int MAX_FRAMES = 1 << 12;
  private static final int MAX_VALUES = 1 << 17;
  private static final long POLL_NANOS = 10_000_000;
  private static final long DRAIN_MS = 5000;

  private final Scheduler scheduler;
  private volatile Queue[] queues = {};

  Taps(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  synchronized Tap add(Tap.Listener listener) {
    Queue queue = new Queue(listener);
    queues = Stream.concat(Arrays.stream(queues), Stream.of(queue)).toArray(Queue[]::new);
    scheduler.start("tap", queue);
    return queue;
  }

  private synchronized void remove(Queue queue) {
    queues = Arrays.stream(queues).filter(other -> !other.equals(queue)).toArray(Queue[]::new);
  }

  void offer(Signal signal, long sample, float[] frame) {
    for (Queue queue : queues) {
      queue.offer(signal, sample, frame);
    }
  }

  /** One writer and one reader; each count has one thread that changes it. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  private final class Queue implements Tap, Loop {
    private final Listener listener;
    private final Signal[] signals = new Signal[MAX_FRAMES];
    private final long[] samples = new long[MAX_FRAMES];
    private final float[] values = new float[MAX_VALUES];
    private float[] frame = {};
    private long valuesIn;
    private volatile long valuesOut;
    private volatile long framesIn;
    private volatile long framesOut;
    private volatile long overflowed;
    private volatile long refused;
    private volatile boolean closed;

    Queue(Listener listener) {
      this.listener = listener;
    }

    void offer(Signal signal, long sample, float[] source) {
      if (framesIn - framesOut == MAX_FRAMES || valuesIn + source.length - valuesOut > MAX_VALUES) {
        overflowed++;
        return;
      }
      for (float value : source) {
        values[(int) (valuesIn++ % MAX_VALUES)] = value;
      }
      signals[(int) (framesIn % MAX_FRAMES)] = signal;
      samples[(int) (framesIn % MAX_FRAMES)] = sample;
      framesIn++;
    }

    @Override
    public long step() {
      boolean last = closed;
      for (; framesOut < framesIn; framesOut++) {
        int slot = (int) (framesOut % MAX_FRAMES);
        int width = signals[slot].width();
        frame = frame.length == width ? frame : new float[width];
        for (int i = 0; i < width; i++) {
          frame[i] = values[(int) ((valuesOut + i) % MAX_VALUES)];
        }
        valuesOut += width;
        try {
          listener.accept(signals[slot], samples[slot], frame);
        } catch (RuntimeException failed) {
          refused++;
        }
      }
      return last ? DONE : POLL_NANOS;
    }

    @Override
    public long dropped() {
      return overflowed + refused;
    }

    @Override
    public void close() {
      remove(this);
      closed = true;
      scheduler.await(() -> framesOut == framesIn, DRAIN_MS);
    }
  }
}
