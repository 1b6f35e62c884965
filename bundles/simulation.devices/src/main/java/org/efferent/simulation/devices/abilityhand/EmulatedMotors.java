package org.efferent.simulation.devices.abilityhand;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The hand's six motors and their sensors. Their speed, current and touch values are made up. */
final class EmulatedMotors {
  static final int COUNT = 6;
  static final double DEGREES_A_COUNT = 150.0 / 32_767;

  private static final int ROTATOR = 5;
  private static final double DEGREES_A_SECOND = 450;
  private static final short STALLED_COUNTS = 310;
  private static final int PRESSED = 0x9C4;

  final double[] angles = {20, 20, 20, 20, 20, -20};
  final double[] targets = angles.clone();
  final double[] obstacles = new double[COUNT];

  EmulatedMotors() {
    Arrays.fill(obstacles, Double.POSITIVE_INFINITY);
  }

  void run(double seconds) {
    double reach = DEGREES_A_SECOND * seconds;
    Arrays.setAll(angles, m -> angles[m] + Math.max(-reach, Math.min(reach, remaining(m))));
  }

  /** The degrees that a motor has still to turn, and can. */
  double remaining(int motor) {
    double left =
        Math.max(-obstacles[motor], Math.min(obstacles[motor], targets[motor])) - angles[motor];
    return Math.abs(left) < 1e-9 ? 0 : left;
  }

  private boolean isBlocked(int motor) {
    return remaining(motor) == 0 && Math.abs(targets[motor]) > obstacles[motor];
  }

  /** The reply to a header, without its checksum. */
  byte[] report(int header) {
    int variant = header & 0x0F;
    ByteBuffer reply = ByteBuffer.allocate(variant == 2 ? 38 : 71).order(ByteOrder.LITTLE_ENDIAN);
    reply.put((byte) header);
    int status = 0;
    for (int m = 0; m < COUNT; m++) {
      short current = isBlocked(m) ? STALLED_COUNTS : 0;
      reply.putShort((short) Math.round(angles[m] / DEGREES_A_COUNT));
      reply.putShort(variant == 1 ? rotorSpeed(m) : current);
      status |= isBlocked(m) ? 1 << m : 0;
    }
    for (int m = 0; m < COUNT; m++) {
      if (variant == 2) {
        reply.putShort(rotorSpeed(m));
      } else if (m != ROTATOR) {
        // A blocked finger presses the second of its six sensors.
        int touch = isBlocked(m) ? PRESSED : 0;
        reply.put((byte) 0).put((byte) (touch << 4)).put((byte) (touch >> 4)).put(new byte[6]);
      }
    }
    return reply.put((byte) status).array();
  }

  private short rotorSpeed(int motor) {
    double gearing = motor == ROTATOR ? 162.45 : 649;
    return (short) (Math.signum(remaining(motor)) * Math.toRadians(DEGREES_A_SECOND) * gearing * 4);
  }
}
