package org.efferent.campaign;

import java.io.IOException;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.engine.assembly.Part;

/** What an emulated amplifier measures: a wearer, one of whose electrodes can be made to stick. */
final class StickableElectrodes implements Emulator.Wearer {
  private final Part wearer;
  private int stuck = -1;
  private float stuckUv;

  StickableElectrodes(Part wearer) {
    this.wearer = wearer;
  }

  void stick(int electrode, float microvolts) {
    stuck = electrode;
    stuckUv = microvolts;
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
          samples.frame(i)[stuck] = stuckUv;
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
