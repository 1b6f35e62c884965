package org.efferent.acquisition.cyton;

/** The latest reading of the board's accelerometer, which comes in only one packet in ten. */
final class Accelerometer {
  private static final int AXES = 3;
  private static final float G_PER_COUNT = 0.000125f;

  /** With time stamps, the axes come one a packet, from this last digit of the counter on. */
  private static final int X_TURN = 7;

  private final int[] counts = new int[AXES];
  private int axesSeen;
  private boolean odd;

  void update(CytonPacket packet) {
    if (packet.stop() == 0xC0 && (packet.aux(0) | packet.aux(1) | packet.aux(2)) != 0) {
      for (int axis = 0; axis < AXES; axis++) {
        set(axis, packet.aux(axis));
      }
    } else if (packet.stop() == 0xC3 || packet.stop() == 0xC4) {
      int axis = packet.counter() % 10 - X_TURN;
      if (axis >= 0) {
        set(axis, packet.aux(0));
      }
    }
  }

  private void set(int axis, int value) {
    counts[axis] = value;
    axesSeen |= 1 << axis;
    odd ^= axis == 0;
  }

  boolean hasReading() {
    return axesSeen == (1 << AXES) - 1;
  }

  /**
   * Writes the three axes. Every other reading is one count higher, a sixteenth of the sensor's
   * step, so that a board lying still does not look flat while a dead sensor does.
   */
  void copy(float[] frame, int at) {
    for (int axis = 0; axis < AXES; axis++) {
      frame[at + axis] = (counts[axis] + (odd ? 0 : 1)) * G_PER_COUNT;
    }
  }
}
