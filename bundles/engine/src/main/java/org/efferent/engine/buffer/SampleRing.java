package org.efferent.engine.buffer;

import java.lang.invoke.VarHandle;
import org.efferent.api.Block;
import org.efferent.api.Signal;

/**
 * The last few seconds of samples. The source thread writes; the control thread reads, and a swap
 * reads behind it to prime new stages. A position counts the samples written before it.
 */
public final class SampleRing {
  private static final double LENGTH_MS = 6000;

  /** 64 MiB: a package's heap must hold two rings a source, and two sources during a swap. */
  private static final int MAX_VALUES = 1 << 24;

  private final int width;
  private final int capacity;
  private final float[] values;
  private final long[] indexes;
  private final long[] arrivals;
  private volatile long written;
  private volatile long consumed;

  public SampleRing(Signal signal) {
    width = signal.width();
    capacity = Math.max(1024, Math.min(signal.framesIn(LENGTH_MS), MAX_VALUES / (width + 4)));
    values = new float[capacity * width];
    indexes = new long[capacity];
    arrivals = new long[capacity];
  }

  public long written() {
    return written;
  }

  public long consumed() {
    return consumed;
  }

  public void consumedTo(long position) {
    consumed = position;
  }

  /** Whether the writer must wait for the reader, as a file played fast may have to. */
  public boolean isCrowded() {
    return written - consumed > capacity / 2;
  }

  /** The oldest position that the writer will leave alone for a while yet. */
  public long oldest() {
    return Math.min(consumed, intact());
  }

  /** The oldest position that the writer cannot be touching at this moment. */
  public long intact() {
    // What was read before this call must not be read after it.
    VarHandle.acquireFence();
    return Math.max(0, written - capacity * 3L / 4);
  }

  /** Appends a block, adding an offset to its indexes. */
  public void write(Block block, long offset, long arrivalNanos) {
    long position = written;
    for (int i = 0; i < block.size(); i++) {
      int slot = (int) (position++ % capacity);
      System.arraycopy(block.frame(i), 0, values, slot * width, width);
      indexes[slot] = offset + block.sample(i);
      arrivals[slot] = arrivalNanos;
    }
    written = position;
  }

  /** When the sample at a position was read from the device. */
  public long arrival(long position) {
    return arrivals[(int) (position % capacity)];
  }

  /** The source's index of the sample at a position. */
  public long index(long position) {
    return indexes[(int) (position % capacity)];
  }

  /** The index after that of the newest sample. */
  public long nextIndex() {
    long count = written;
    return count == 0 ? 0 : index(count - 1) + 1;
  }

  /** Fills a block with samples that arrived together, and gives the position after them. */
  public long read(long from, long to, Block into) {
    into.clear();
    long position = from;
    while (position < to && !into.isFull() && arrival(position) == arrival(from)) {
      int slot = (int) (position++ % capacity);
      System.arraycopy(values, slot * width, into.add(indexes[slot]), 0, width);
    }
    return position;
  }
}
