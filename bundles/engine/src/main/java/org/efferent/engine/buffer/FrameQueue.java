package org.efferent.engine.buffer;

import org.efferent.api.Signal;
import org.efferent.engine.Tap;

/**
 * Frames on their way from the control thread to one reader. It drops what it has no room for. Each
 * count has one thread that changes it.
 */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class FrameQueue {
  private static final int MAX_FRAMES = 1 << 13;
  private static final int MAX_VALUES = 1 << 18;

  private final Signal[] signals = new Signal[MAX_FRAMES];
  private final long[] samples = new long[MAX_FRAMES];
  private final int[] widths = new int[MAX_FRAMES];
  private final float[] values = new float[MAX_VALUES];
  private float[] frame = {};
  private long valuesIn;
  private volatile long valuesOut;
  private volatile long framesIn;
  private volatile long framesOut;
  private volatile long dropped;

  public void offer(Signal signal, long sample, float[] source) {
    if (framesIn - framesOut == MAX_FRAMES || valuesIn + source.length - valuesOut > MAX_VALUES) {
      dropped++;
      return;
    }
    for (float value : source) {
      values[(int) (valuesIn++ % MAX_VALUES)] = value;
    }
    int slot = (int) (framesIn % MAX_FRAMES);
    signals[slot] = signal;
    samples[slot] = sample;
    widths[slot] = source.length;
    framesIn++;
  }

  /** How many frames have been taken in. */
  public long written() {
    return framesIn;
  }

  public long dropped() {
    return dropped;
  }

  /** Hands over the frames that came before a count of {@link #written}. */
  public void drainTo(long end, Tap.Listener reader) {
    for (; framesOut < end; framesOut++) {
      int slot = (int) (framesOut % MAX_FRAMES);
      frame = frame.length == widths[slot] ? frame : new float[widths[slot]];
      for (int i = 0; i < frame.length; i++) {
        frame[i] = values[(int) ((valuesOut + i) % MAX_VALUES)];
      }
      valuesOut += frame.length;
      reader.accept(signals[slot], samples[slot], frame);
    }
  }
}
