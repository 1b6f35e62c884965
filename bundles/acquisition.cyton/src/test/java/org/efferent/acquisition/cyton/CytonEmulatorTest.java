package org.efferent.acquisition.cyton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.simulation.devices.cyton.CytonEmulator;
import org.junit.jupiter.api.Test;

class CytonEmulatorTest {

  /** Its first channel counts its samples, its second is beyond the rail, and the rest read 1. */
  private record CountingWearer(Signal signal) implements Emulator.Wearer {
    @Override
    public Acquisition open(Clock clock) {
      return new Acquisition() {
        private long next;

        @Override
        public boolean read(Block samples) {
          while (!samples.isFull()) {
            float[] frame = samples.add(next);
            Arrays.fill(frame, 1);
            frame[0] = (float) next++;
            frame[1] = -1e6f;
          }
          return true;
        }

        @Override
        public void close() {}
      };
    }
  }

  @Test
  void carriesEachOfAWearersSamplesOnce() throws IOException {
    for (boolean daisy : new boolean[] {false, true}) {
      CytonFixture fixture = new CytonFixture(1);
      fixture.settings.putAll(
          Map.of("daisy", daisy, "gain", 12, "powered", "3,7", "accelerometer", true));
      Signal signal = fixture.cyton.describe(fixture.config());
      try (Emulator.Emulation worn =
          new CytonEmulator(fixture.ports)
              .start(
                  Settings.complete(Cyton.Config.class, fixture.settings),
                  new CountingWearer(signal))) {
        fixture.settings.putAll(worn.settings());
        try (Acquisition stream = fixture.open()) {
          fixture.run(stream, 2000);
        }
      }
      assertEquals(2 * signal.rateHz(), fixture.samples.size(), 8);
      assertEquals(0, fixture.misplacement(1), 0.05);
      assertTrue(fixture.last().values()[1] <= signal.channels().get(1).low());
      assertEquals(-375_000, fixture.last().values()[1], 0.1);
      assertEquals(1, fixture.last().values()[2], 0.001);
    }
  }
}
