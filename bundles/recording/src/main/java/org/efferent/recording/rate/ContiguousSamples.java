package org.efferent.recording.rate;

import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** The latest samples of one stretch of a recording without a gap. */
final class ContiguousSamples {
  private final Cursor source;
  private final int mask;
  private final float[][] samples;
  private final float[][] targets;
  private final float[][] auxiliaries;
  private final String[] labels;
  private long first;
  private long last = -1;
  private boolean started;
  private boolean waiting;

  /** Keeps at least {@code length} samples. */
  ContiguousSamples(Recording recording, Cursor source, int length) {
    this.source = source;
    int size = Integer.highestOneBit(length) * 2;
    mask = size - 1;
    samples = new float[size][recording.signal().width()];
    targets = new float[size][recording.targets().size()];
    auxiliaries = new float[size][recording.auxiliaries().size()];
    labels = new String[size];
  }

  /** Moves past a gap, once the stretch before it has been read; false at the end. */
  boolean begin() {
    if (!started) {
      started = true;
      waiting = source.next();
    }
    if (!waiting) {
      return false;
    }
    first = source.index();
    last = first - 1;
    readTo(first);
    return true;
  }

  /** Reads up to an index, or to the end of the stretch if that comes first. */
  void readTo(long index) {
    while (last < index && waiting && source.index() == last + 1) {
      last++;
      int slot = slot(last);
      System.arraycopy(source.sample(), 0, samples[slot], 0, samples[slot].length);
      if (targets[slot].length > 0) {
        System.arraycopy(source.targets(), 0, targets[slot], 0, targets[slot].length);
      }
      if (auxiliaries[slot].length > 0) {
        System.arraycopy(source.auxiliaries(), 0, auxiliaries[slot], 0, auxiliaries[slot].length);
      }
      labels[slot] = source.label();
      waiting = source.next();
    }
  }

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  float[] sample(long index) {
    return samples[slot(index)];
  }

  float[] targets(long index) {
    return targets[slot(index)];
  }

  float[] auxiliaries(long index) {
    return auxiliaries[slot(index)];
  }

  String label(long index) {
    return labels[slot(index)];
  }

  /** Beyond either end the end's sample is held, so that an offset makes no step. */
  private int slot(long index) {
    return (int) (Math.max(first, Math.min(last, index)) & mask);
  }
}
