package org.efferent.actuator.abilityhand;

/** One of the hand's three kinds of reply, without its stuffing. Motors are in the hand's order. */
final class HandReply {
  static final int LONGEST = 72;
  static final int SENSORS_A_FINGER = 6;

  private static final int SHORTEST = 39;
  private static final int TAIL = 25;
  private static final double COUNTS_AN_AMPERE = 620.606;
  private static final double[] GEARING = {649, 649, 649, 649, 649, 162.45};

  private final byte[] bytes = new byte[LONGEST];

  /** Becomes a frame, if that has a reply's header, length and sum. */
  boolean take(byte[] frame, int length) {
    int variant = frame[0] & 0x0F;
    if (variant > 2 || length != (variant == 2 ? SHORTEST : LONGEST)) {
      return false;
    }
    int sum = 0;
    for (int i = 0; i < length; i++) {
      sum += frame[i];
    }
    if ((sum & 0xFF) != 0) {
      return false;
    }
    System.arraycopy(frame, 0, bytes, 0, length);
    return true;
  }

  boolean hasCurrents() {
    return (bytes[0] & 0x0F) != 1;
  }

  boolean hasSpeeds() {
    return (bytes[0] & 0x0F) != 0;
  }

  boolean hasTouch() {
    return (bytes[0] & 0x0F) != 2;
  }

  double degrees(int motor) {
    return word(1 + 4 * motor) / HandCommandWriter.COUNTS_A_DEGREE;
  }

  double amperes(int motor) {
    return word(3 + 4 * motor) / COUNTS_AN_AMPERE;
  }

  /** The joint's speed. The hand gives its rotor's, in quarters of a radian a second. */
  double degreesASecond(int motor) {
    int rotor = word(hasTouch() ? 3 + 4 * motor : TAIL + 2 * motor);
    return Math.toDegrees(rotor / 4.0) / GEARING[motor];
  }

  /** One of thirty raw readings of 12 bits, packed two to three bytes. */
  int touch(int sensor) {
    int pair = word(TAIL + 3 * sensor / 2);
    return (sensor % 2 == 0 ? pair : pair >> 4) & 0xFFF;
  }

  /** Whether the hand is holding a motor back, for a collision or for heat. */
  boolean isLimited(int motor) {
    return (bytes[(hasTouch() ? LONGEST : SHORTEST) - 2] >> motor & 1) != 0;
  }

  private int word(int at) {
    return (bytes[at] & 0xFF) | bytes[at + 1] << 8;
  }
}
