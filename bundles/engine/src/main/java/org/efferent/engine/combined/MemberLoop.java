package org.efferent.engine.combined;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.buffer.SourceBuffers;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.safety.SourceLag;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The thread of one member: keeps its device open, and times its samples. */
final class MemberLoop implements Scheduler.Loop {
  private static final long PAUSE_NANOS = 1_000_000;
  private static final long RETRY_NANOS = 500_000_000;

  final Part part;
  final Signal signal;
  final SampleRing ring;
  private final Clock clock;
  private final boolean retries;
  private final double lateMs;
  private final Block block;
  private final AtomicLong lost = new AtomicLong();
  private volatile @Nullable Acquisition device;
  private volatile @Nullable Timing timing;
  private volatile @Nullable Throwable failure;
  private volatile boolean tried;
  private volatile boolean ended;
  private volatile boolean closing;
  private volatile boolean closed;
  private volatile double measuredHz;
  private volatile String lagging = "";
  private SourceLag lag;
  private long streams;
  private long newest = -1;

  /**
   * The clock of one unbroken stream.
   *
   * @param first the position of its first sample in the ring
   */
  record Timing(long first, ArrivalLine line, SampleClock sampleClock) {}

  /** The leader does not retry, since its indexes must never start again. */
  MemberLoop(Part part, boolean retries, double lateMs, Clock clock) {
    this.retries = retries;
    this.part = part;
    this.lateMs = lateMs;
    this.clock = clock;
    signal = part.signal();
    ring = new SampleRing(signal);
    block = new Block(signal, SourceBuffers.BLOCK_FRAMES);
    lag = new SourceLag(signal.rateHz(), SampleClock.UNSTATED);
  }

  @Override
  public long step() {
    if (closing || ended) {
      release();
      closed = true;
      return DONE;
    }
    try {
      Acquisition open = device;
      return open == null ? open() : read(open);
    } catch (IOException | RuntimeException | Error thrown) {
      failure = thrown;
      // A refusal is about the input, which another try would not change.
      ended = !retries || thrown instanceof RefusedException;
      release();
      return RETRY_NANOS;
    } finally {
      tried = true;
    }
  }

  private long open() throws IOException {
    device = part.acquire(clock);
    streams = -1;
    newest = -1;
    return 0;
  }

  private long read(Acquisition open) throws IOException {
    block.clear();
    boolean more = open.read(block);
    if (block.size() > 0 && block.sample(block.size() - 1) > newest) {
      take(open, open.arrivalNanos(clock.nanos()));
    }
    ended = !more;
    return block.size() == 0 ? PAUSE_NANOS : 0;
  }

  private void take(Acquisition open, long nanos) {
    long index = block.sample(block.size() - 1);
    Timing now = timing;
    if (now == null || open.streams() != streams) {
      streams = open.streams();
      SampleClock stated = open.sampleClock();
      lag = new SourceLag(signal.rateHz(), stated);
      ArrivalLine line = new ArrivalLine(signal.rateHz(), stated.countsLosses(), index, nanos);
      timing = new Timing(ring.written(), line, stated);
    } else {
      now.line.observe(index, nanos);
      lost.addAndGet(Math.max(0, index - newest - block.size()));
    }
    newest = index;
    lag.observe(index, nanos, lateMs);
    measuredHz = lag.measuredHz();
    lagging = lag.isFault() ? lag.fault("").sentence().substring(": ".length()) : "";
    ring.write(block, 0, nanos);
    failure = null;
  }

  private void release() {
    Acquisition open = device;
    device = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException | RuntimeException ignored) {
      // A device that has gone cannot be told anything.
    }
  }

  /** Null until its first sample. */
  @Nullable Timing timing() {
    return timing;
  }

  /** What its device last threw, unless samples have come since. */
  @Nullable Throwable failure() {
    return failure;
  }

  /** Why its samples cannot be used; empty if they can. */
  String problem() {
    Throwable thrown = failure;
    if (thrown != null) {
      return Messages.cause(thrown);
    }
    return ended ? "it has come to its end" : lagging;
  }

  Map<String, Object> details() {
    Acquisition open = device;
    Map<String, Object> details = new LinkedHashMap<>();
    try {
      details.putAll(open == null ? Map.of() : open.details());
    } catch (RuntimeException | LinkageError thrown) {
      details.put("error", Messages.cause(thrown));
    }
    details.putIfAbsent("measuredHz", measuredHz);
    details.put("lostSamples", lost.get());
    return details;
  }

  boolean hasTried() {
    return tried;
  }

  boolean hasEnded() {
    return ended;
  }

  void close() {
    closing = true;
  }

  boolean isClosed() {
    return closed;
  }
}
