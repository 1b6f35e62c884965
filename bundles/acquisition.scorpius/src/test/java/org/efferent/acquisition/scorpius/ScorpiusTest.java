package org.efferent.acquisition.scorpius;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.serial.system.SystemPorts;
import org.efferent.simulation.devices.scorpius.ScorpiusEmulator;
import org.efferent.simulation.devices.scorpius.ScorpiusUnit;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorpiusTest {
  private static final Map<String, Object> DEFAULTS =
      Settings.complete(Scorpius.Config.class, Map.of());

  private final FakeClock clock = new FakeClock();
  private final FakePorts ports = new FakePorts(clock, 1);
  private final Scorpius scorpius = new Scorpius(ports);

  @Test
  void describesTwoUnitsWithTheirRails() {
    Signal signal = scorpius.describe(settings(Map.of()));
    assertThat(signal.rateHz()).isEqualTo(10_000);
    assertThat(signal.channels())
        .hasSize(16)
        .endsWith(new Channel("ch16", "uV", -16_384, 16_383.5f));
  }

  @ParameterizedTest
  @CsvSource({
    "sync, A5G, write it like A55A",
    "sync, '', write it like A55A",
    "baud, 115200, raise it to 2200000",
    "port, 'a,b,c', 'units is 2, but port names 3'",
    "port, 'a,a', twice"
  })
  void refusesSettingsThatCannotWork(String key, String value, String words) {
    assertThatExceptionOfType(RefusedException.class)
        .isThrownBy(() -> scorpius.describe(settings(Map.of(key, value))))
        .withMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({
    "auto, A55A, 'set port to its path; the ports are fake1, fake2'",
    "'fake1,fake3', A55A, there is no port",
    "'fake1,fake2', A55A, nothing comes from fake2",
    "'fake1,fake2', BEEF, the bytes from fake1 are not such frames",
    "fake1, A55A, 'units is 2, but port names 1'"
  })
  void saysWhyItCannotStartAndLetsGoOfItsPorts(String port, String sync, String words) {
    Cable sending = ports.plugIn(new ScorpiusUnit(DEFAULTS, 0, (nanos, into) -> true));
    ports.plugIn(new ScorpiusUnit(DEFAULTS, 0, (nanos, into) -> false));
    assertThatExceptionOfType(Exception.class)
        .isThrownBy(() -> scorpius.open(settings(Map.of("port", port, "sync", sync)), clock))
        .withMessageContaining(words);
    assertThat(sending.isOpen()).isFalse();
  }

  @Test
  void emulatedUnitsMeasureOneWearer() throws IOException {
    try (Emulator.Emulation emulation = new ScorpiusEmulator(ports).start(DEFAULTS, new Ramps());
        Acquisition acquisition = scorpius.open(settings(emulation.settings()), clock)) {
      float[] frame = frameAt(acquisition, 1000);
      assertThat(frame[7] - frame[0]).isEqualTo(7000);
      assertThat(frame[15] - frame[0]).isBetween(14_999f, 15_001f);
    }
  }

  @Test
  void runsOnTheSystemsPorts() throws IOException {
    SystemPorts system = new SystemPorts();
    Scorpius real = new Scorpius(system);
    Emulator.Emulation emulation = new ScorpiusEmulator(system).start(DEFAULTS, new Ramps());
    Scorpius.Config settings = settings(emulation.settings());
    try (Acquisition acquisition = real.open(settings, Clock.SYSTEM)) {
      float[] frame = frameAt(acquisition, 3000);
      for (int c = 0; c < frame.length; c++) {
        assertThat(frame[c]).isBetween(1000f * c, 1000f * c + 255);
      }
      assertThatIOException()
          .isThrownBy(() -> real.open(settings, Clock.SYSTEM))
          .withMessageContaining("busy");
      emulation.close();
      assertThatIOException()
          .isThrownBy(() -> frameAt(acquisition, Long.MAX_VALUE))
          .withMessageContaining("unplugged");
    }
    assertThatIOException()
        .isThrownBy(() -> real.open(settings(Map.of("port", "/no/such/port")), Clock.SYSTEM))
        .withMessageStartingWith("there is no port \"/no/such/port\"");
  }

  private static float[] frameAt(Acquisition acquisition, long index) throws IOException {
    Block block = new Block(Signal.samples(10_000, 16), 1);
    while (block.size() == 0 || block.sample(0) < index) {
      block.clear();
      acquisition.read(block);
    }
    return block.frame(0);
  }

  private static Scorpius.Config settings(Map<String, ?> values) {
    return Settings.bind(Scorpius.Config.class, values);
  }

  /** Each channel climbs a microvolt a sample, 256 times over, from a thousand times its number. */
  private static final class Ramps implements Emulator.Wearer, Acquisition {
    private long made;

    @Override
    public Signal signal() {
      return Signal.samples(10_000, 16);
    }

    @Override
    public Acquisition open(Clock clock) {
      return this;
    }

    @Override
    public boolean read(Block samples) {
      float[] frame = samples.add(made);
      for (int c = 0; c < frame.length; c++) {
        frame[c] = 1000 * c + made % 256;
      }
      made++;
      return true;
    }

    @Override
    public void close() {}
  }
}
