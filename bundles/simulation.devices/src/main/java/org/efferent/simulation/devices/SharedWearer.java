package org.efferent.simulation.devices;

import java.io.IOException;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;

/**
 * One wearer under the sensors of emulated devices, each of which takes the sample nearest to its
 * own moment. Interpolating would soften the signal, which then would not match its rehearsals.
 */
public final class SharedWearer implements AutoCloseable {
  private static final int MOST_VALUES = 1 << 22;

  /** Just under a half, so that a moment midway between two samples always takes the earlier. */
  private static final double ROUNDING = 0.49;

  private final SkippingClock clock = new SkippingClock();
  private final Acquisition wearer;
  private final Block block;
  private final double rateHz;
  private final int width;
  private final int kept;
  private final float[] recent;
  private long drawn;
  private long originNanos;
  private boolean started;
  private boolean ended;

  /** Opens the wearer, whose time starts with the first measurement. */
  public SharedWearer(Emulator.Wearer source) throws IOException {
    Signal signal = source.signal();
    block = new Block(signal);
    rateHz = signal.rateHz();
    width = signal.width();
    kept = Math.max(2 * block.capacity(), Math.min(signal.framesIn(1000), MOST_VALUES / width));
    recent = new float[kept * width];
    wearer = source.open(clock);
  }

  /** Writes the channels from {@code first} on, unless that moment is long gone or never comes. */
  public synchronized boolean measure(long nanos, int first, float[] into) {
    if (!started) {
      started = true;
      originNanos = nanos;
    }
    long index = Math.max(0, (long) ((nanos - originNanos) * rateHz / 1e9 + ROUNDING));
    while (index >= drawn && !ended) {
      draw();
    }
    if (index >= drawn || index < drawn - kept) {
      return false;
    }
    System.arraycopy(recent, (int) (index % kept) * width + first, into, 0, into.length);
    return true;
  }

  private void draw() {
    block.clear();
    try {
      ended = !wearer.read(block);
    } catch (IOException unreadable) {
      // The device falls silent, which its driver reports.
      ended = true;
    }
    for (int i = 0; i < block.size(); i++) {
      System.arraycopy(block.frame(i), 0, recent, (int) (drawn++ % kept) * width, width);
    }
    if (block.size() == 0) {
      clock.sleep((long) (1e9 / rateHz));
    }
  }

  @Override
  public synchronized void close() {
    ended = true;
    try {
      wearer.close();
    } catch (IOException unclosed) {
      // It was only read, so nothing is lost.
    }
  }

  /** A clock that never makes the wearer wait. */
  private static final class SkippingClock implements Clock {
    private long now;

    @Override
    public long nanos() {
      return now;
    }

    @Override
    public void sleep(long nanos) {
      now += Math.max(0, nanos);
    }
  }
}
