package org.efferent.recording.openbci;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a board numbers its samples.
 *
 * @param modulus the count at which it starts again
 * @param step what it adds for each packet: 2 with a Daisy, and 0 if it does not count
 * @param samplesPerPacket 2 where a Ganglion's pair of samples shares a number
 */
record SampleCounter(int modulus, int step, int samplesPerPacket) {
  private static final int BYTE = 256;
  private static final int GANGLION_SAMPLES = 201;
  private static final int GANGLION_PACKETS = 100;

  /** No link holds samples up for this long. */
  private static final double LONGEST_DELAY_SECONDS = 5;

  static SampleCounter of(List<double[]> rows, int electrodes) {
    int steps = rows.size() - 1;
    long still = count(rows, 0);
    if (still > 0.9 * steps) {
      return new SampleCounter(BYTE, 0, 1);
    }
    if (electrodes == 4 && still > 0.3 * steps) {
      return new SampleCounter(GANGLION_PACKETS, 1, 2);
    }
    boolean ganglion = electrodes == 4 && rows.stream().allMatch(row -> row[0] < GANGLION_SAMPLES);
    boolean daisy = electrodes > 8 && count(rows, 2) > count(rows, 1);
    return new SampleCounter(ganglion ? GANGLION_SAMPLES : BYTE, daisy ? 2 : 1, 1);
  }

  /**
   * The samples lost between two rows. The counter cannot show whole turns, so the clock adds them.
   *
   * @param seconds between the rows' time stamps; NaN if there are none
   */
  long lost(long before, long now, double seconds, double rateHz) {
    long counted =
        now > before && now >= BYTE ? now - before : Math.floorMod(now - before, modulus);
    // Some Ganglions go from 200 to 1, and others by way of 0.
    boolean skipsZero = modulus == GANGLION_SAMPLES && before == modulus - 1 && now == 1;
    long lost =
        step == 0 || skipsZero
            ? 0
            : Math.max(0, (counted + step - 1) / step - 1) * samplesPerPacket;
    if ((lost > 0 && seconds > 0) || seconds > LONGEST_DELAY_SECONDS) {
      long turn = step == 0 ? 1 : (long) modulus * samplesPerPacket / step;
      lost += turn * Math.max(0, Math.round((seconds * rateHz - 1 - lost) / turn));
    }
    return lost;
  }

  private static long count(List<double[]> rows, int step) {
    return IntStream.range(1, rows.size())
        .filter(i -> rows.get(i)[0] - rows.get(i - 1)[0] == step)
        .count();
  }
}
