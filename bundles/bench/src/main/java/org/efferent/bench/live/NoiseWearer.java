package org.efferent.bench.live;

import java.util.Random;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;

/**
 * Noise under an emulated device's electrodes. It costs next to nothing, where a simulated wearer
 * would take a core from what is being timed.
 */
record NoiseWearer(Signal signal) implements Emulator.Wearer {
  private static final int TABLE = 65_521;
  static final double MICROVOLTS = 20;

  @Override
  public Acquisition open(Clock clock) {
    Random random = new Random(1);
    int width = signal.width();
    float[] table = new float[TABLE + width];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) (MICROVOLTS * random.nextGaussian());
    }
    long start = clock.nanos();
    double nanosEach = 1e9 / signal.rateHz();
    return new Acquisition() {
      private long next;

      @Override
      public boolean read(Block samples) {
        long early = start + (long) Math.ceil((next + 1) * nanosEach) - clock.nanos();
        if (early > 0) {
          clock.sleep(early);
        }
        for (long due = (long) ((clock.nanos() - start) / nanosEach);
            next < due && !samples.isFull();
            next++) {
          System.arraycopy(table, (int) (next * width % TABLE), samples.add(next), 0, width);
        }
        return true;
      }

      @Override
      public void close() {}
    };
  }
}
