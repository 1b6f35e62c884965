package org.efferent.engine.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.buffer.SampleRing;
import org.efferent.engine.combined.MemberLoop.Timing;

/** Finds a member's sample for each of the leading source's: the one nearest in time. */
final class AlignedMember {
  /** A slow sensor's nearest sample is not worth a longer wait. */
  private static final long MOST_AHEAD_NANOS = 10_000_000;

  private static final double BATCH_MS = 20;
  private static final int MOST_KEPT = 10_000;
  private static final String LATE = "its samples are late; check the device and its connection";

  final MemberLoop loop;
  private final int offset;
  private final long aheadNanos;
  private final long oldestNanos;
  private final Block current;
  private final List<MemberSamples.Sample> passed = new ArrayList<>();

  /** The position in the ring after the current sample. */
  private long next;

  private long currentNanos;
  private volatile String problem = "";

  /** Its channels begin at the offset in a combined frame. */
  AlignedMember(MemberLoop loop, int offset, double lateMs) {
    this.loop = loop;
    this.offset = offset;
    double periodNanos = 1e9 / loop.signal.rateHz();
    aheadNanos = Math.min(MOST_AHEAD_NANOS, Math.round(periodNanos / 2));
    oldestNanos = Math.round(periodNanos + lateMs * 1e6);
    current = new Block(loop.signal, 1);
  }

  /**
   * Moves on to the sample for a moment, and gives false if a nearer one should yet come.
   *
   * @param leadIndex turns a time into the leading source's index
   */
  boolean seek(long nanos, LongToDoubleFunction leadIndex) {
    SampleRing ring = loop.ring;
    // Counted first: a new stream's timing is there before its samples are.
    long written = ring.written();
    Timing timing = loop.timing();
    if (timing == null) {
      return false;
    }
    next = Math.max(next, Math.max(timing.first(), ring.intact()));
    for (; next < written; next++) {
      long taken = timing.line().nanosAt(ring.index(next));
      if (taken - nanos > aheadNanos && current.size() > 0) {
        return true;
      }
      ring.read(next, next + 1, current);
      currentNanos = taken;
      if (passed.size() < MOST_KEPT) {
        passed.add(
            new MemberSamples.Sample(leadIndex.applyAsDouble(taken), current.frame(0).clone()));
      }
    }
    return current.size() > 0 && timing.line().nanosAt(current.sample(0) + 1) - nanos > aheadNanos;
  }

  /** Writes its channels of the frame for a moment: NaN if it has nothing fit to use. */
  void fill(float[] frame, long nanos) {
    String found = loop.problem();
    if (found.isEmpty() && (current.size() == 0 || nanos - currentNanos > oldestNanos)) {
      found = LATE;
    }
    problem = found;
    if (found.isEmpty()) {
      System.arraycopy(current.frame(0), 0, frame, offset, loop.signal.width());
    } else {
      Arrays.fill(frame, offset, offset + loop.signal.width(), Float.NaN);
    }
  }

  /** Why the last frame lacked its values; empty if it had them. */
  String problem() {
    return problem;
  }

  boolean isMissing() {
    return !problem.isEmpty() || !loop.problem().isEmpty();
  }

  boolean isAmong(boolean[] channels) {
    return IntStream.range(offset, offset + loop.signal.width()).anyMatch(c -> channels[c]);
  }

  /** Hands over the samples passed, once they are a batch, with a shift added to their indexes. */
  void drain(long shift, Consumer<MemberSamples> to) {
    if (passed.size() >= Math.max(1, loop.signal.framesIn(BATCH_MS))) {
      to.accept(
          new MemberSamples(
              loop.part.id(),
              loop.signal,
              passed.stream()
                  .map(sample -> new MemberSamples.Sample(sample.index() + shift, sample.values()))
                  .toList()));
      passed.clear();
    }
  }
}
