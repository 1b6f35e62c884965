package org.efferent.acquisition.cyton;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.efferent.serial.Link;

/**
 * Finds packets in a port's bytes. They have no checksum, so only one that is just as expected is
 * passed on at once; any other waits for those after it to bear it out.
 */
final class PacketParser {
  private static final int MOST_PACKETS = 2048;
  private static final long BANNER = word("OpenBCI ");
  private static final long FAILURE = word("Failure:");

  /** A sixteenth of full scale, which is 12 mV at a gain of 24. */
  private static final int LEAP_COUNTS = 1 << 19;

  private enum Verdict {
    GOOD,
    FALSE,
    SPIKED,
    UNDECIDED
  }

  /** The packet that {@link #next} found. */
  final CytonPacket packet = new CytonPacket();

  private final CytonPacket later = new CytonPacket();
  private final byte[] bytes = new byte[MOST_PACKETS * CytonPacket.LENGTH];

  /** The last counts from each chip; with a Daisy, two take turns. */
  private final int[][] levels;

  private int at;
  private int size;
  private int counter = -1;
  private int stop = 0xC0;
  private boolean inStep = true;
  private long lastSkipped;
  private long damagedBytes;
  private boolean sawBanner;
  private boolean sawFailure;

  PacketParser(boolean daisy) {
    levels = new int[daisy ? 2 : 1][CytonPacket.CHANNELS];
  }

  private static long word(String eightLetters) {
    return ByteBuffer.wrap(eightLetters.getBytes(StandardCharsets.US_ASCII)).getLong();
  }

  /** Reads all that the port has, or all that fits. */
  void fill(Link link, int timeoutMs) throws IOException {
    size -= at;
    System.arraycopy(bytes, at, bytes, 0, size);
    at = 0;
    int count = 1;
    for (int wait = timeoutMs; count > 0 && size < bytes.length; wait = 0) {
      count = link.read(bytes, size, bytes.length - size, wait);
      size += count;
    }
  }

  /** Moves on to the next packet, unless more bytes must come first. */
  boolean next() {
    while (at < size) {
      Verdict verdict = bytes[at] == CytonPacket.START ? judge() : Verdict.FALSE;
      if (verdict == Verdict.UNDECIDED) {
        return false;
      }
      if (verdict == Verdict.FALSE) {
        skip();
        continue;
      }
      at += CytonPacket.LENGTH;
      counter = packet.counter();
      stop = packet.stop();
      inStep = true;
      if (verdict == Verdict.GOOD) {
        for (int c = 0; c < CytonPacket.CHANNELS; c++) {
          levels[counter % levels.length][c] = packet.counts(c);
        }
        return true;
      }
      damagedBytes += CytonPacket.LENGTH;
    }
    return false;
  }

  private Verdict judge() {
    if (!peek(0, packet)) {
      return Verdict.UNDECIDED;
    }
    if (!packet.isFramed()) {
      return Verdict.FALSE;
    }
    boolean expected = inStep && packet.counter() == (counter + 1) % CytonPacket.COUNTER_VALUES;
    int witnesses = (expected ? 0 : 1) + (packet.stop() == stop ? 0 : 1);
    for (int ahead = 1; ahead <= witnesses; ahead++) {
      if (!peek(ahead, later)) {
        return Verdict.UNDECIDED;
      }
      if (!follows(ahead) || (!expected && later.stop() != packet.stop())) {
        return Verdict.FALSE;
      }
    }
    // A stop byte twice over means that a byte slipped in, and pushed the real one out.
    boolean pushed =
        at + CytonPacket.LENGTH < size && (bytes[at + CytonPacket.LENGTH] & 0xFF) == stop;
    return pushed ? Verdict.FALSE : judgeLevels();
  }

  /** The converter's own filter spreads a real leap over several samples; damage hits only one. */
  private Verdict judgeLevels() {
    int[] before = levels[packet.counter() % levels.length];
    for (int c = 0; c < CytonPacket.CHANNELS; c++) {
      int leap = Math.abs(packet.counts(c) - before[c]);
      if (leap > LEAP_COUNTS) {
        if (!peek(levels.length, later)) {
          return Verdict.UNDECIDED;
        }
        if (!follows(levels.length) || Math.abs(later.counts(c) - before[c]) < leap / 4) {
          return Verdict.SPIKED;
        }
      }
    }
    return Verdict.GOOD;
  }

  private boolean follows(int ahead) {
    return later.isFramed()
        && later.counter() == (packet.counter() + ahead) % CytonPacket.COUNTER_VALUES;
  }

  private boolean peek(int ahead, CytonPacket into) {
    if (ahead >= following()) {
      return false;
    }
    into.load(bytes, at + ahead * CytonPacket.LENGTH);
    return true;
  }

  private void skip() {
    lastSkipped = lastSkipped << Byte.SIZE | (bytes[at++] & 0xFF);
    sawBanner |= lastSkipped == BANNER;
    sawFailure |= lastSkipped == FAILURE;
    inStep = false;
    damagedBytes++;
  }

  /** How many more packets' worth of bytes have arrived. */
  int following() {
    return (size - at) / CytonPacket.LENGTH;
  }

  long damagedBytes() {
    return damagedBytes;
  }

  /** Whether the board has announced itself, as it does when it starts afresh. */
  boolean sawBanner() {
    return sawBanner;
  }

  /** Whether the dongle has complained. */
  boolean sawFailure() {
    return sawFailure;
  }
}
