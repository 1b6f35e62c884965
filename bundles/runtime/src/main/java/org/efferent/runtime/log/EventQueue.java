package org.efferent.runtime.log;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A bounded queue with one reader. It takes no lock; when full, it keeps the oldest and counts. */
final class EventQueue<T> {
  static final int CAPACITY = 1024;

  private final Queue<T> items = new ConcurrentLinkedQueue<>();
  private final AtomicInteger size = new AtomicInteger();
  private final AtomicInteger dropped = new AtomicInteger();

  void offer(T item) {
    if (size.incrementAndGet() <= CAPACITY) {
      items.add(item);
    } else {
      size.decrementAndGet();
      dropped.incrementAndGet();
    }
  }

  @Nullable T peek() {
    return items.peek();
  }

  void remove() {
    items.remove();
    size.decrementAndGet();
  }

  /** How many were dropped since the last call. */
  int takeDropped() {
    return dropped.getAndSet(0);
  }
}
