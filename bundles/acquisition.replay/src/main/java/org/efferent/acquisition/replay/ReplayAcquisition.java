package org.efferent.acquisition.replay;

import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Hands over each sample of a recording once its time has come. */
final class ReplayAcquisition implements Acquisition {
  /** Fast signals come in packets, as from a device, and do not wake the thread for each sample. */
  private static final double SHORTEST_WAIT_NANOS = 1e6;

  private static final double LONGEST_WAIT_NANOS = 50e6;

  private final Recording recording;
  private final boolean loop;
  private final Clock clock;
  private final double rateHz;
  private final double periodNanos;
  private final long startNanos;
  private Cursor cursor;
  private boolean more;
  private long lapStart;
  private volatile long played;
  private @Nullable RefusedException fault;

  ReplayAcquisition(Recording recording, double speed, boolean loop, Clock clock) {
    this.recording = recording;
    this.loop = loop;
    this.clock = clock;
    rateHz = recording.signal().rateHz();
    periodNanos = 1e9 / (rateHz * speed);
    cursor = recording.read();
    advance();
    startNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) {
    if (fault != null) {
      throw fault;
    }
    if (!more) {
      return false;
    }
    double wait = dueNanos() - (clock.nanos() - startNanos);
    if (wait > 0) {
      clock.sleep((long) Math.min(LONGEST_WAIT_NANOS, Math.max(SHORTEST_WAIT_NANOS, wait + 1)));
    }
    long elapsed = clock.nanos() - startNanos;
    while (more && !samples.isFull() && dueNanos() <= elapsed) {
      long index = lapStart + cursor.index();
      System.arraycopy(cursor.sample(), 0, samples.add(index), 0, cursor.sample().length);
      played = index + 1;
      advance();
    }
    return true;
  }

  private double dueNanos() {
    return (lapStart + cursor.index()) * periodNanos;
  }

  private void advance() {
    try {
      more = cursor.next();
      if (!more && loop) {
        cursor.close();
        cursor = recording.read();
        lapStart = played;
        more = cursor.next();
      }
    } catch (RefusedException damage) {
      // Kept for the next read, so that the samples before the damage are still played.
      fault = damage;
      more = false;
    }
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.NONE;
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("file", recording.name(), "seconds", played / rateHz);
  }

  @Override
  public void close() {
    cursor.close();
  }
}
