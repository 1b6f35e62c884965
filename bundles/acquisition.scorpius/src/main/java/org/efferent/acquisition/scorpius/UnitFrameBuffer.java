package org.efferent.acquisition.scorpius;

import java.io.IOException;
import java.util.Arrays;
import org.efferent.serial.Link;

/** One unit's recent frames, each under its index: its counter, with the wraps undone. */
final class UnitFrameBuffer {
  private static final double KEPT_SECONDS = 1.5;

  /** How much sooner than the timeline allows a frame may seem to arrive. */
  private static final double SLACK_SECONDS = 0.01;

  final String port;
  final UnitClock unitClock;

  private final Link link;
  private final FrameLayout framing;
  private final FrameParser parser;
  private final FrameParser.Frames frames = this::take;
  private final double slack;
  private final long[] indexes;
  private final float[] samples;
  private long newest = -1;
  private long counter;
  private long doubtedCounter = -1;
  private boolean heard;

  // Written by the reading thread alone.
  private volatile long damagedBytes;
  private volatile long lostFrames;

  UnitFrameBuffer(String port, Link link, FrameLayout framing, UnitClock unitClock) {
    this.port = port;
    this.link = link;
    this.framing = framing;
    this.unitClock = unitClock;
    slack = Math.max(2, SLACK_SECONDS * unitClock.rateHz);
    int capacity = 2 * Integer.highestOneBit((int) (KEPT_SECONDS * unitClock.rateHz));
    parser = new FrameParser(framing, capacity / 4);
    indexes = new long[capacity];
    Arrays.fill(indexes, Long.MIN_VALUE);
    samples = new float[capacity * framing.channels];
  }

  /** Takes in what has arrived, and says whether any bytes had. */
  boolean poll(int timeoutMs) throws IOException {
    if (!parser.fill(link, timeoutMs)) {
      return false;
    }
    heard = true;
    long before = newest;
    parser.parse(frames);
    if (newest > before) {
      unitClock.observe(link.arrivalNanos(), newest);
    }
    return true;
  }

  long arrivalNanos() {
    return link.arrivalNanos();
  }

  long pause(long nanos) {
    return link.pause(nanos);
  }

  private void take(byte[] bytes, int at, long skipped, int following) {
    long count = framing.counter(bytes, at);
    long index = newest + 1;
    if (newest >= 0) {
      if (skipped > 0) {
        damagedBytes = damagedBytes() + skipped;
      }
      long missed =
          framing.modulus == 1
              ? Math.round((double) skipped / framing.length)
              : (count - counter - 1) & (framing.modulus - 1);
      index = missed == 0 ? index : afterGap(index + missed, count, following);
    }
    if (index <= newest) {
      damagedBytes = damagedBytes() + framing.length;
      return;
    }
    if (index > newest + 1) {
      lostFrames = lostFrames() + index - newest - 1;
    }
    newest = index;
    counter = count;
    doubtedCounter = -1;
    indexes[slot(index)] = index;
    framing.decode(bytes, at, samples, slot(index) * framing.channels);
  }

  /** Places a frame whose counter jumped, or gives -1 if the next frame must bear it out first. */
  private long afterGap(long counted, long count, int following) {
    if (framing.modulus == 1) {
      return counted;
    }
    double byTime = unitClock.indexAt(link.arrivalNanos()) - following;
    boolean possible = counted <= byTime + slack;
    boolean confirmed =
        doubtedCounter >= 0 && count == ((doubtedCounter + 1) & (framing.modulus - 1));
    if (!confirmed && !(possible && framing.isChecked())) {
      doubtedCounter = count;
      return -1;
    }
    if (!possible) {
      // The unit has started counting afresh, so only the time can place it.
      unitClock.restart();
      return Math.max(newest + 1, Math.round(byTime));
    }
    double unexplained = byTime - counted + Math.min(slack, framing.modulus / 4.0);
    long wraps = parser.isBehind() ? 0 : (long) (unexplained / framing.modulus);
    return counted + Math.max(0, wraps) * framing.modulus;
  }

  /** The highest index so far, or -1. */
  long newest() {
    return newest;
  }

  /** The lowest index that may still be held. */
  long oldest() {
    return newest - indexes.length + 1;
  }

  boolean has(long index) {
    return indexes[slot(index)] == index;
  }

  void copy(long index, float[] into, int offset) {
    System.arraycopy(samples, slot(index) * framing.channels, into, offset, framing.channels);
  }

  private int slot(long index) {
    return (int) index & (indexes.length - 1);
  }

  long damagedBytes() {
    return damagedBytes;
  }

  long lostFrames() {
    return lostFrames;
  }

  String note() {
    return link.note();
  }

  /** Why no frames are coming. */
  IOException silence() {
    if (newest >= 0) {
      return new IOException(
          "the unit on " + port + " stopped sending frames; check its power and cable");
    }
    return new IOException(
        heard
            ? "the bytes from "
                + port
                + " are not such frames; check baud, sync, checksum and the widths"
            : "nothing comes from " + port + "; switch the unit on, or correct port");
  }

  void close() {
    link.close();
  }
}
