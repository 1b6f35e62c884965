package org.efferent.actuator.stimulator;

import java.io.ByteArrayOutputStream;

/** ScienceMode2's frames: writes them, and finds them in a stream that may be damaged. */
final class ScienceModeFrames {
  private static final int START = 0xF0;
  private static final int STOP = 0x0F;
  private static final int ESCAPE = 0x81;
  private static final int KEY = 0x55;
  private static final int HEADER = 5;
  private static final int MAX_PAYLOAD = 80;

  private final byte[] window = new byte[HEADER + MAX_PAYLOAD + 1];
  private final byte[] payload = new byte[MAX_PAYLOAD];
  private int size;

  static byte[] frame(int number, int command, int... data) {
    ByteArrayOutputStream stuffed = new ByteArrayOutputStream();
    stuff(number, stuffed);
    stuff(command, stuffed);
    for (int value : data) {
      stuff(value, stuffed);
    }
    byte[] body = stuffed.toByteArray();
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.write(START);
    frame.write(ESCAPE);
    frame.write(crc(body, 0, body.length) ^ KEY);
    frame.write(ESCAPE);
    frame.write(body.length ^ KEY);
    frame.writeBytes(body);
    frame.write(STOP);
    return frame.toByteArray();
  }

  /**
   * The packet number after this one, passing over those that implementations stuff differently.
   */
  static int next(int number) {
    int next = (number + 1) & 0xFF;
    return isSpecial(next) || next == KEY || next == '\n' ? next + 1 : next;
  }

  /**
   * Takes a byte. If it completes a frame, the methods below describe that. A frame is sought
   * backwards from its end, so no damage before it can hide it.
   */
  boolean accept(byte next) {
    int end = window.length - 1;
    System.arraycopy(window, 1, window, 0, end);
    window[end] = next;
    for (int length = 2; next == STOP && length <= MAX_PAYLOAD; length++) {
      int body = end - length;
      if (at(body - 5) == START
          && at(body - 4) == ESCAPE
          && at(body - 2) == ESCAPE
          && at(body - 1) == (length ^ KEY)
          && at(body - 3) == (crc(window, body, end) ^ KEY)
          && unstuff(body, end)) {
        return true;
      }
    }
    return false;
  }

  int number() {
    return payload[0] & 0xFF;
  }

  int command() {
    return payload[1] & 0xFF;
  }

  /** The first byte of data, signed. One that is absent reads as no result that the device has. */
  int result() {
    return size > 2 ? payload[2] : Byte.MIN_VALUE;
  }

  private boolean unstuff(int from, int to) {
    size = 0;
    boolean escaped = false;
    for (int i = from; i < to; i++) {
      if (escaped || at(i) != ESCAPE) {
        payload[size++] = (byte) (escaped ? at(i) ^ KEY : at(i));
      }
      escaped = !escaped && at(i) == ESCAPE;
    }
    return size >= 2 && !escaped;
  }

  private int at(int index) {
    return window[index] & 0xFF;
  }

  private static void stuff(int value, ByteArrayOutputStream out) {
    if (isSpecial(value & 0xFF)) {
      out.write(ESCAPE);
      out.write(value ^ KEY);
    } else {
      out.write(value);
    }
  }

  private static boolean isSpecial(int value) {
    return value == START || value == STOP || value == ESCAPE;
  }

  /** CRC-8 with the polynomial 07, from zero and unreflected. */
  private static int crc(byte[] bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ (crc < 0x80 ? 0 : 0x07)) & 0xFF;
      }
    }
    return crc;
  }
}
