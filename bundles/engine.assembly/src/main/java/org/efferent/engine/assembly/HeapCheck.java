package org.efferent.engine.assembly;

import java.util.function.LongSupplier;
import org.efferent.api.RefusedException;

/**
 * Judges whether a model fits in memory. A full heap would fail in whichever thread asked next.
 *
 * @param maxBytes how large the heap may grow
 * @param usedBytes what it holds, garbage included
 * @param collect removes the garbage
 */
record HeapCheck(long maxBytes, LongSupplier usedBytes, Runnable collect) {
  private static final long MIB = 1 << 20;
  private static final int RESERVE_SHARE = 8;

  static HeapCheck ofThisProcess() {
    Runtime jvm = Runtime.getRuntime();
    return new HeapCheck(jvm.maxMemory(), () -> jvm.totalMemory() - jvm.freeMemory(), jvm::gc);
  }

  /** Refuses unless there is room for a model, for the stages' copy of it, and some to spare. */
  void requireRoomFor(long modelBytes) {
    long needed = 2 * modelBytes + Math.min(modelBytes, maxBytes / RESERVE_SHARE);
    // A collection pauses every thread, so it is asked for only where it can change the answer.
    if (needed > freeBytes() && needed < maxBytes) {
      collect.run();
    }
    if (needed > freeBytes()) {
      throw new RefusedException(
          "the model needs %d MiB of memory, and %d of this process's %d MiB are free; train a"
              + " smaller one, or start Efferent with EFFERENT_JAVA_OPTS=-Xmx%dm",
          (needed + MIB - 1) / MIB,
          freeBytes() / MIB,
          maxBytes / MIB,
          (maxBytes + 3 * modelBytes) / MIB + 1);
    }
  }

  private long freeBytes() {
    return maxBytes - usedBytes.getAsLong();
  }
}
