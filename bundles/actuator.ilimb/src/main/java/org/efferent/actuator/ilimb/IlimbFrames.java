package org.efferent.actuator.ilimb;

/** The bytes of the controller's protocol. */
final class IlimbFrames {
  static final int FINGERS = 5;
  static final byte HOLD = 0x01;
  static final byte MOVE = 0x02;

  private static final byte COMMAND_SYNC = (byte) 0xA5;
  private static final byte REPLY_SYNC = 0x5A;
  private static final int COMMAND_SIZE = 10;
  private static final int REPLY_SIZE = 11;
  private static final int BODY = 3;
  private static final int FLAGS = 8;
  private static final int UNLINKED = 0x20;
  private static final float CLOSED = 250;

  private final byte[] command = new byte[COMMAND_SIZE];
  private final byte[] reply = new byte[REPLY_SIZE];
  private long bytes;
  private long replies;

  /** A command, valid until the next. Positions run from 0 (open) to 1 (closed). */
  byte[] command(byte type, int sequence, float[] positions) {
    command[0] = COMMAND_SYNC;
    command[1] = type;
    command[2] = (byte) sequence;
    for (int f = 0; f < FINGERS; f++) {
      command[BODY + f] = (byte) Math.round(positions[f] * CLOSED);
    }
    int crc = crc(command, COMMAND_SIZE - 2);
    command[COMMAND_SIZE - 2] = (byte) (crc >> 8);
    command[COMMAND_SIZE - 1] = (byte) crc;
    return command;
  }

  /** Takes a byte from the controller. If it completes a reply, the methods below describe that. */
  boolean accept(byte next) {
    System.arraycopy(reply, 1, reply, 0, REPLY_SIZE - 1);
    reply[REPLY_SIZE - 1] = next;
    bytes++;
    boolean whole =
        reply[0] == REPLY_SYNC
            && (reply[1] == HOLD || reply[1] == MOVE)
            && crc(reply, REPLY_SIZE) == 0;
    replies += whole ? 1 : 0;
    return whole;
  }

  int sequence() {
    return reply[2] & 0xFF;
  }

  float position(int finger) {
    return (reply[BODY + finger] & 0xFF) / CLOSED;
  }

  /** A bit for each stalled finger, the thumb's lowest. */
  int stalled() {
    return reply[FLAGS] & ((1 << FINGERS) - 1);
  }

  /** Whether the controller has restarted or timed out, and ignores moves. */
  boolean isUnlinked() {
    return (reply[FLAGS] & UNLINKED) != 0;
  }

  /** Bytes up to the latest reply that were no part of one. */
  long strayBytes() {
    return bytes - replies * REPLY_SIZE;
  }

  /** CRC-16/CCITT-FALSE. Over a frame with its own CRC at the end, it gives zero. */
  private static int crc(byte[] frame, int length) {
    int crc = 0xFFFF;
    for (int i = 0; i < length; i++) {
      crc ^= (frame[i] & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
      }
    }
    return crc;
  }
}
