package org.efferent.simulation.devices.cyton;

import java.util.Arrays;

/** The board's two converters and its accelerometer, whose readings fill a packet. */
final class EmulatedConverters {
  private static final int[] GAINS = {1, 2, 4, 6, 8, 12, 24};
  private static final int MOST_COUNTS = 8_388_607;
  private static final double COUNTS_PER_G = 8000;
  private static final int AUX = 26;

  /** Six digits a channel: power, gain, input, bias, SRB2 and SRB1. */
  final String[] settings = new String[EmulatedCyton.FIRST_AXIS];

  final byte[] packet = new byte[33];
  boolean daisy;
  int stop = 0xC0;
  int counter;

  private final EmulatedCyton.Probe probe;
  private final float[] now = new float[EmulatedCyton.FIRST_AXIS + 3];
  private final float[] before = new float[now.length];

  EmulatedConverters(EmulatedCyton.Probe probe) {
    this.probe = probe;
    now[now.length - 1] = 1;
    restoreDefaults();
  }

  void restoreDefaults() {
    Arrays.fill(settings, "060110");
  }

  /** Makes the next packet, and says whether there was a signal to put in it. */
  boolean convert(long nanos) {
    System.arraycopy(now, 0, before, 0, now.length);
    boolean measured = probe.measure(nanos, now);
    Arrays.fill(packet, (byte) 0);
    packet[0] = (byte) 0xA0;
    packet[1] = (byte) counter;
    int first = daisy && counter % 2 == 0 ? 8 : 0;
    for (int c = 0; c < 8; c++) {
      put(counts(first + c), 2 + 3 * c, 3);
    }
    putAux(nanos);
    packet[32] = (byte) stop;
    counter = (counter + 1) % 256;
    return measured;
  }

  private long counts(int channel) {
    String setting = settings[channel];
    if (setting.charAt(0) != '0' || setting.charAt(2) != '0') {
      return 0;
    }
    double microvolts = daisy ? (now[channel] + (double) before[channel]) / 2 : now[channel];
    long counts = Math.round(microvolts / 4.5e6 * GAINS[setting.charAt(1) - '0'] * MOST_COUNTS);
    return Math.max(-MOST_COUNTS - 1, Math.min(MOST_COUNTS, counts));
  }

  private void putAux(long nanos) {
    int turn = counter % 10;
    if (stop == 0xC0 && turn == 0) {
      for (int axis = 0; axis < 3; axis++) {
        putAxis(axis, AUX + 2 * axis);
      }
    }
    if ((stop == 0xC3 || stop == 0xC4) && turn >= 7) {
      putAxis(turn - 7, AUX);
    }
    if (stop >= 0xC3 && stop <= 0xC6) {
      put(nanos / 1_000_000, AUX + 2, 4);
    }
  }

  /** The sensor has 12 bits, at the top of a word. */
  private void putAxis(int axis, int at) {
    long steps = Math.round(now[EmulatedCyton.FIRST_AXIS + axis] * COUNTS_PER_G / 16);
    put(16 * Math.max(-2048, Math.min(2047, steps)), at, 2);
  }

  private void put(long value, int at, int width) {
    for (int i = width - 1; i >= 0; i--) {
      packet[at + width - 1 - i] = (byte) (value >> (Byte.SIZE * i));
    }
  }
}
