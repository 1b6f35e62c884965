package org.efferent.engine.assembly;

import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/**
 * Mends a source's samples before any stage sees them, the same way live and offline. A value that
 * is not finite would poison every filter, so the last good one stands in for it. A short gap is
 * filled likewise, which keeps windows on time; a longer one stays a jump in the index.
 */
public final class Intake {

  /** The longest gap that is filled. */
  public static final double FILLED_GAP_MS = 50;

  private final Block block;
  private final Sink out;
  private final float[] last;
  private final int filledGap;
  private long next;
  private long lost;
  private long invalid;

  /** An intake that hands mended samples to {@code out}. */
  public Intake(Signal signal, Sink out) {
    this.out = out;
    block = new Block(signal);
    last = new float[signal.width()];
    filledGap = signal.framesIn(FILLED_GAP_MS);
  }

  /** Takes a sample. One whose index does not rise is old, and is dropped. */
  public void add(long index, float[] sample) {
    if (index < next) {
      return;
    }
    lost += index - next;
    if (next > 0 && index - next <= filledGap) {
      while (next < index) {
        emit(next++);
      }
    }
    for (int c = 0; c < last.length; c++) {
      if (Float.isFinite(sample[c])) {
        last[c] = sample[c];
      } else {
        invalid++;
      }
    }
    emit(index);
    next = index + 1;
  }

  /** Hands over what has been taken. */
  public void flush() {
    block.flushTo(out);
  }

  /** The index that the next sample should have. */
  public long next() {
    return next;
  }

  /** How many samples were missing. */
  public long lost() {
    return lost;
  }

  /** How many values were not finite. */
  public long invalid() {
    return invalid;
  }

  private void emit(long index) {
    System.arraycopy(last, 0, block.add(index), 0, last.length);
    if (block.isFull()) {
      flush();
    }
  }
}
