package org.efferent.acquisition.myo;

import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.serial.Link;

/**
 * Finds the dongle's packets. They have no sync word or checksum, so only known kinds of the right
 * length are taken, and every other byte is skipped.
 */
final class BgapiParser {
  // A kind is a packet's type, class and id. A command and its response are of one kind.
  static final int DISCONNECT = 0x000300;
  static final int READ = 0x000404;
  static final int WRITE = 0x000405;
  static final int SCAN = 0x000602;
  static final int CONNECT = 0x000603;
  static final int END_SCAN = 0x000604;
  static final int CONNECTED = 0x800300;
  static final int LINK_LOST = 0x800304;
  static final int WRITTEN = 0x800401;
  static final int VALUE = 0x800405;
  static final int SEEN = 0x800600;

  private static final int HEADER = 4;
  private static final int VALUE_HEADER = 5;
  private static final int SEEN_HEADER = 11;

  private final byte[] bytes = new byte[1024];
  private final AtomicLong damagedBytes = new AtomicLong();
  private int packet;
  private int start;
  private int end;
  private long inStep = Integer.MAX_VALUE;

  /** Reads more, once {@link #next} has found nothing, and says whether any came. */
  boolean fill(Link link, int waitMs) throws IOException {
    System.arraycopy(bytes, start, bytes, 0, end - start);
    end -= start;
    start = 0;
    int count = link.read(bytes, end, bytes.length - end, waitMs);
    end += count;
    return count > 0;
  }

  /** Moves to the next whole packet, if there is one. */
  boolean next() {
    for (; end - start >= HEADER; start++) {
      packet = start;
      if (hasKnownHeader()) {
        if (end - start < HEADER + length()) {
          return false;
        }
        if (lengthsAgree()) {
          start += HEADER + length();
          inStep++;
          return true;
        }
      }
      damagedBytes.incrementAndGet();
      inStep = 0;
    }
    return false;
  }

  private boolean hasKnownHeader() {
    return switch (kind()) {
      case SCAN, END_SCAN -> length() == 2;
      case DISCONNECT, READ, WRITE, CONNECT, LINK_LOST -> length() == 3;
      case WRITTEN -> length() == 5;
      case CONNECTED -> length() == 16;
      case VALUE -> length() >= VALUE_HEADER && length() <= VALUE_HEADER + 22;
      case SEEN -> length() >= SEEN_HEADER && length() <= SEEN_HEADER + 31;
      default -> false;
    };
  }

  private boolean lengthsAgree() {
    int header = kind() == VALUE ? VALUE_HEADER : kind() == SEEN ? SEEN_HEADER : 0;
    return header == 0 || uint8(header - 1) == length() - header;
  }

  /** Whether two packets came just before this one with no stray byte among or after them. */
  boolean isInStep() {
    return inStep > 2;
  }

  int kind() {
    return (uint8(-4) << 16) | (uint8(-2) << 8) | uint8(-1);
  }

  /** The payload's length. The offsets below count from its start. */
  int length() {
    return uint8(-3);
  }

  byte int8(int offset) {
    return bytes[packet + HEADER + offset];
  }

  int uint8(int offset) {
    return int8(offset) & 0xFF;
  }

  int int16(int offset) {
    return (int8(offset + 1) << 8) | uint8(offset);
  }

  String hex(int from, int to) {
    return HexFormat.of().formatHex(bytes, packet + HEADER + from, packet + HEADER + to);
  }

  long damagedBytes() {
    return damagedBytes.get();
  }
}
