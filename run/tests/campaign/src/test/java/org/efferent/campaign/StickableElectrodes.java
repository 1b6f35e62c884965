package org.efferent.campaign;

import java.io.IOException;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.engine.assembly.Part;

/**
 * What an emulated amplifier measures: a wearer, one of whose electrodes can be made to stick or
 * come loose.
 */
final class StickableElectrodes implements Emulator.Wearer {
  private final Part wearer;
  private int stuck = -1;
  private LongToDoubleFunction microvolts = sample -> 0;

  StickableElectrodes(Part wearer) {
    this.wearer = wearer;
  }

  void stick(int electrode, float stuckUv) {
    stuck = electrode;
    microvolts = sample -> stuckUv;
  }

  /** The electrode gives mains hum and white noise of these amplitudes, in place of its signal. */
  void loosen(int electrode, double humUv, double noiseUv, Random random) {
    double radians = 2 * Math.PI * (random.nextBoolean() ? 50.2 : 59.9) / signal().rateHz();
    Random noise = new Random(random.nextLong());
    stuck = electrode;
    microvolts = sample -> humUv * Math.sin(radians * sample) + noiseUv * noise.nextGaussian();
  }

  void heal() {
    stuck = -1;
  }

  @Override
  public Signal signal() {
    return wearer.signal();
  }

  @Override
  public Acquisition open(Clock clock) throws IOException {
    Acquisition sound = wearer.acquire(clock);
    return new Acquisition() {
      @Override
      public boolean read(Block samples) throws IOException {
        boolean more = sound.read(samples);
        for (int i = 0; stuck >= 0 && i < samples.size(); i++) {
          samples.frame(i)[stuck] = (float) microvolts.applyAsDouble(samples.sample(i));
        }
        return more;
      }

      @Override
      public void close() throws IOException {
        sound.close();
      }
    };
  }
}
