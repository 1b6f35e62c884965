package org.efferent.serial.system;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Bytes on their way from one thread to another. When it is full, the oldest are lost. */
final class ReceiveBuffer {
  static final int CAPACITY = 1 << 18;

  private final byte[] ring = new byte[CAPACITY];
  private long added;
  private long taken;
  private long addedNanos;
  private long takenNanos;
  private @Nullable Supplier<IOException> end;

  synchronized void add(byte[] bytes, int offset, int length) {
    addedNanos = System.nanoTime();
    for (int done = 0; done < length; ) {
      int at = (int) (added % CAPACITY);
      int count = Math.min(length - done, CAPACITY - at);
      System.arraycopy(bytes, offset + done, ring, at, count);
      done += count;
      added += count;
    }
    taken = Math.max(taken, added - CAPACITY);
    notifyAll();
  }

  /** Takes what there is, waiting for the first byte unless the thread is interrupted. */
  synchronized int take(byte[] into, int offset, int length, int timeoutMs) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (timeoutMs > 0) {
      await(timeoutMs);
    }
    if (added == taken && end != null) {
      throw end.get();
    }
    int count = (int) Math.min(length, added - taken);
    int at = (int) (taken % CAPACITY);
    int first = Math.min(count, CAPACITY - at);
    System.arraycopy(ring, at, into, offset, first);
    System.arraycopy(ring, 0, into, offset + first, count - first);
    taken += count;
    if (count > 0) {
      takenNanos = addedNanos;
    }
    return count;
  }

  private synchronized void await(int timeoutMs) {
    long deadline = System.nanoTime() + timeoutMs * 1_000_000L;
    try {
      for (long ms = timeoutMs; ms > 0 && added == taken && end == null; ) {
        wait(ms);
        ms = (deadline - System.nanoTime() + 999_999) / 1_000_000;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  /** A time by which every byte taken had been added. */
  synchronized long arrivalNanos() {
    return takenNanos;
  }

  synchronized void clear() {
    taken = added;
  }

  /** Makes {@link #take} fail once it has given all there is. */
  synchronized void end(Supplier<IOException> reason) {
    end = reason;
    notifyAll();
  }
}
