package org.efferent.acquisition.scorpius;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;

/**
 * Several units as one stream, on the first unit's clock. Each of the others is read at a shift
 * from it, which slips by one frame whenever their clocks have drifted that far apart.
 */
final class MergedUnits implements Acquisition {
  private static final int WAIT_MS = 20;
  private static final long START_NANOS = 3_000_000_000L;
  private static final long STALL_NANOS = 1_000_000_000;

  /** How long the units' timelines are watched before they are first trusted. */
  private static final long SETTLE_NANOS = 200_000_000;

  /** A little over half a frame, so that a shift does not go back and forth. */
  private static final double SLIP_AT = 0.6;

  private static final int FRAMES_BETWEEN_SLIPS = 16;

  /** An error beyond this is no drift, and is put right at once. */
  private static final int JUMP_AT = 64;

  private final UnitFrameBuffer[] units;
  private final int channels;
  private final Clock clock;
  private final long[] shifts;
  private final long[] framedNanos;
  private final long[] framedIndexes;
  private final AtomicLong slips = new AtomicLong();
  private long first;
  private long next;

  private MergedUnits(List<UnitFrameBuffer> units, int channels, Clock clock) {
    this.units = units.toArray(UnitFrameBuffer[]::new);
    this.channels = channels;
    this.clock = clock;
    shifts = new long[units.size()];
    framedNanos = new long[units.size()];
    Arrays.fill(framedNanos, clock.nanos());
    framedIndexes = new long[units.size()];
    Arrays.fill(framedIndexes, -1);
  }

  /** Waits until every unit is sending, and lines them up. */
  static MergedUnits start(List<UnitFrameBuffer> units, int channels, Clock clock)
      throws IOException {
    MergedUnits merge = new MergedUnits(units, channels, clock);
    for (UnitFrameBuffer unit : units) {
      while (unit.newest() < 0) {
        merge.listen(unit);
      }
    }
    long allSending = clock.nanos();
    while (units.size() > 1 && clock.nanos() - allSending < SETTLE_NANOS) {
      merge.listen(units.get(0));
    }
    merge.align();
    return merge;
  }

  private void listen(UnitFrameBuffer unit) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("stopped while waiting for " + unit.port);
    }
    unit.poll(WAIT_MS);
    pollAll();
  }

  private void align() {
    for (int u = 1; u < units.length; u++) {
      shifts[u] = Math.round(shiftAt(u, units[0].newest()));
    }
    first = reach(laggard()) + 1;
    next = first;
  }

  @Override
  public boolean read(Block samples) throws IOException {
    long start = clock.nanos();
    boolean waiting = true;
    while (true) {
      pollAll();
      merge(samples);
      if (samples.size() > 0 || !waiting) {
        return true;
      }
      // Only the unit that is furthest behind can complete a sample.
      waiting = units[laggard()].poll(WAIT_MS) && clock.nanos() - start < WAIT_MS * 1_000_000L;
    }
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return units[laggard()].arrivalNanos();
  }

  @Override
  public long pause(long nanos) {
    long granted = nanos;
    for (UnitFrameBuffer unit : units) {
      granted = unit.pause(granted);
    }
    return granted;
  }

  private void pollAll() throws IOException {
    long now = clock.nanos();
    for (int u = 0; u < units.length; u++) {
      UnitFrameBuffer unit = units[u];
      unit.poll(0);
      if (unit.newest() > framedIndexes[u]) {
        framedIndexes[u] = unit.newest();
        framedNanos[u] = now;
      } else if (now - framedNanos[u] > (unit.newest() < 0 ? START_NANOS : STALL_NANOS)) {
        throw unit.silence();
      }
    }
  }

  /** How far a unit's index is ahead at the moment when the first unit takes a sample. */
  private double shiftAt(int unit, long index) {
    return units[unit].unitClock.indexWhen(units[0].unitClock, index) - index;
  }

  /** A moment that any unit lost is left out, so that the stream's index jumps over it. */
  private void merge(Block samples) {
    next = Math.max(next, units[0].oldest());
    long last = reach(laggard());
    while (next <= last && !samples.isFull()) {
      if (isWhole(next)) {
        float[] frame = samples.add(next - first);
        for (int u = 0; u < units.length; u++) {
          units[u].copy(next + shifts[u], frame, u * channels);
        }
      }
      if (++next % FRAMES_BETWEEN_SLIPS == 0) {
        slip();
        last = reach(laggard());
      }
    }
  }

  private void slip() {
    for (int u = 1; u < units.length; u++) {
      double error = shiftAt(u, next) - shifts[u];
      if (Math.abs(error) > SLIP_AT) {
        long frames = Math.round(Math.abs(error) > JUMP_AT ? error : Math.signum(error));
        shifts[u] += frames;
        slips.addAndGet(Math.abs(frames));
      }
    }
  }

  private boolean isWhole(long index) {
    for (int u = 0; u < units.length; u++) {
      if (!units[u].has(index + shifts[u])) {
        return false;
      }
    }
    return true;
  }

  private int laggard() {
    int laggard = 0;
    for (int u = 1; u < units.length; u++) {
      laggard = reach(u) < reach(laggard) ? u : laggard;
    }
    return laggard;
  }

  /** How far a unit has come, as an index of the first unit. */
  private long reach(int unit) {
    return units[unit].newest() - shifts[unit];
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(SampleClock.CRYSTAL, units[0].unitClock.countsLosses);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("damagedBytes", Stream.of(units).mapToLong(UnitFrameBuffer::damagedBytes).sum());
    details.put("lostFrames", Stream.of(units).mapToLong(UnitFrameBuffer::lostFrames).sum());
    details.put("slips", slips.get());
    details.put(
        "clockPpm", Stream.of(units).map(unit -> Math.round(unit.unitClock.ppm())).toList());
    List<String> notes =
        Stream.of(units).map(UnitFrameBuffer::note).filter(note -> !note.isEmpty()).toList();
    if (!notes.isEmpty()) {
      details.put("note", String.join("; ", notes));
    }
    return details;
  }

  @Override
  public void close() {
    Stream.of(units).forEach(UnitFrameBuffer::close);
  }
}
