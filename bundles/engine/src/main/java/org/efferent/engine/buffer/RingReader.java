package org.efferent.engine.buffer;

import org.efferent.api.Block;
import org.efferent.api.Signal;

/** Follows a ring from behind, without ever holding up its writer. */
public final class RingReader {
  private final SampleRing ring;
  private final Block block;
  private long position;
  private long skipped;
  private long arrivalNanos;

  public RingReader(SampleRing ring, Signal signal, long position) {
    this.ring = ring;
    this.position = position;
    block = new Block(signal);
  }

  /** Whether it has read all that came before a position. */
  public boolean hasReached(long end) {
    return position >= end;
  }

  /** The next samples before a position; none if the writer has come round to them. */
  public Block read(long end) {
    long from = position;
    position = ring.read(from, end, block);
    arrivalNanos = ring.arrival(from);
    long oldest = ring.intact();
    if (from < oldest) {
      block.clear();
      position = Math.max(position, oldest);
      skipped += position - from;
    }
    return block;
  }

  /** When the samples last read arrived. */
  public long arrivalNanos() {
    return arrivalNanos;
  }

  /** How many samples it has passed over since this was last asked. */
  public long takeSkipped() {
    long count = skipped;
    skipped = 0;
    return count;
  }
}
