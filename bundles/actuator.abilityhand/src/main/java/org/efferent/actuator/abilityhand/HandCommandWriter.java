package org.efferent.actuator.abilityhand;

import java.nio.ByteBuffer;

/** Writes commands as stuffed frames. Each is valid until the next. */
final class HandCommandWriter {
  static final int MOTORS = 6;
  static final int POSITION = 0x10;
  static final int READ = 0xA0;
  static final byte FLAG = 0x7E;
  static final byte ESCAPE = 0x7D;
  static final int ESCAPED = 0x20;
  static final double COUNTS_A_DEGREE = 32_767 / 150.0;

  private final ByteBuffer frame = ByteBuffer.allocate(32);
  private final int address;
  private int sum;

  HandCommandWriter(int address) {
    this.address = address;
  }

  /** A command with an angle for each motor, in the hand's own order and signs, or with none. */
  ByteBuffer frame(int header, double[] degrees) {
    frame.clear().put(FLAG);
    sum = 0;
    put(address);
    put(header);
    for (double angle : degrees) {
      int counts = (int) (angle * COUNTS_A_DEGREE);
      put(counts);
      put(counts >> 8);
    }
    put(-sum);
    return frame.put(FLAG).flip();
  }

  private void put(int value) {
    byte next = (byte) value;
    sum += next;
    if (next == FLAG || next == ESCAPE) {
      frame.put(ESCAPE).put((byte) (next ^ ESCAPED));
    } else {
      frame.put(next);
    }
  }
}
