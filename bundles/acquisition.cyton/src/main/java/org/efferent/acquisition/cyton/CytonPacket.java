package org.efferent.acquisition.cyton;

/** A packet's 33 bytes: A0, a counter, eight channels, six auxiliary bytes and a stop byte. */
final class CytonPacket {
  static final int LENGTH = 33;
  static final int CHANNELS = 8;
  static final int COUNTER_VALUES = 256;
  static final double RATE_HZ = 250;
  static final byte START = (byte) 0xA0;

  private static final int FIRST_CHANNEL = 2;
  private static final int AUX = 26;

  private final byte[] bytes = new byte[LENGTH];

  /** Becomes a copy of the bytes at an offset. */
  void load(byte[] from, int at) {
    System.arraycopy(from, at, bytes, 0, LENGTH);
  }

  /** Whether it starts and ends as a packet does, which other bytes may do by chance. */
  boolean isFramed() {
    return bytes[0] == START && (stop() & 0xF0) == 0xC0;
  }

  int counter() {
    return bytes[1] & 0xFF;
  }

  int stop() {
    return bytes[LENGTH - 1] & 0xFF;
  }

  int counts(int channel) {
    int at = FIRST_CHANNEL + 3 * channel;
    return bytes[at] << 16 | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF);
  }

  /** One of the three signed words that the auxiliary bytes make. */
  int aux(int word) {
    return bytes[AUX + 2 * word] << 8 | (bytes[AUX + 2 * word + 1] & 0xFF);
  }
}
