package org.efferent.engine.observe;

import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Observer;
import org.efferent.engine.buffer.FrameQueue;
import org.efferent.engine.buffer.RingReader;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.buffer.SourceBuffers;
import org.efferent.engine.clock.Scheduler.Loop;
import org.jspecify.annotations.Nullable;

/** The thread of one observer. It tells samples, frames and events in the order that they arose. */
public final class ObserverLoop implements Loop {
  private static final long POLL_NANOS = 10_000_000;
  private static final int MAX_EVENTS = 10_000;

  final FrameQueue frames = new FrameQueue();
  private final Observer observer;
  private final Queue<Event> events = new LinkedBlockingQueue<>(MAX_EVENTS);
  private final AtomicLong dropped = new AtomicLong();
  private @Nullable Following following;
  private long nextIndex;
  private volatile boolean closed;
  private volatile boolean ended;

  private record Event(long framesBefore, Consumer<Observer> telling) {}

  private record Following(SampleRing raw, RingReader reader) {}

  ObserverLoop(Observer observer) {
    this.observer = observer;
  }

  /** Shadows do not hear one another. */
  boolean hearsShadows() {
    return !(observer instanceof ShadowDecoder);
  }

  /** Queues an event behind the frames so far. */
  void post(Consumer<Observer> telling) {
    if (!events.offer(new Event(frames.written(), telling))) {
      dropped.incrementAndGet();
    }
  }

  /** Turns to a source, at the first of its samples from a position on that has this index. */
  void follow(SourceBuffers source, long position, long index) {
    post(
        told -> {
          following =
              new Following(source.raw(), new RingReader(source.raw(), source.signal(), position));
          nextIndex = index;
          told.source(source.signal());
        });
  }

  @Override
  public long step() {
    boolean last = closed;
    Event event;
    do {
      // Counted first: a frame of a new source comes only after the event that announces it.
      long written = frames.written();
      event = events.poll();
      tell(this::samples);
      frames.drainTo(event == null ? written : event.framesBefore, this::frame);
      if (event != null) {
        tell(event.telling);
      }
    } while (event != null);
    tell(Observer::caughtUp);
    if (last) {
      tell(Observer::ended);
      ended = true;
    }
    return last ? DONE : POLL_NANOS;
  }

  private void samples(Observer told) {
    Following now = following;
    if (now == null) {
      return;
    }
    for (long end = now.raw.written(); !now.reader.hasReached(end); ) {
      Block block = now.reader.read(end);
      long skipped = now.reader.takeSkipped();
      if (skipped > 0) {
        told.overrun(skipped);
      }
      for (int i = 0; i < block.size(); i++) {
        if (block.sample(i) >= nextIndex) {
          nextIndex = block.sample(i) + 1;
          told.sample(block.sample(i), block.frame(i));
          if (i == block.size() - 1) {
            told.arrived(block.sample(i), now.reader.arrivalNanos());
          }
        }
      }
    }
  }

  private void frame(Signal signal, long index, float[] frame) {
    if (signal.kind() == Kind.COMMAND) {
      tell(told -> told.command(signal, index, frame));
    } else {
      tell(told -> told.decision(signal, index, frame));
    }
  }

  private void tell(Consumer<Observer> telling) {
    try {
      telling.accept(observer);
    } catch (RuntimeException failed) {
      dropped.incrementAndGet();
    }
  }

  /** How many frames and events were not heard. */
  long dropped() {
    return frames.dropped() + dropped.get();
  }

  /** Has the thread end once it has told what is queued. */
  void close() {
    closed = true;
  }

  boolean hasEnded() {
    return ended;
  }
}
