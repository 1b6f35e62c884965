package org.efferent.acquisition.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import org.efferent.acquisition.imu.bno055.Bno055;
import org.efferent.acquisition.imu.text.TextSource;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Source;
import org.efferent.simulation.arm.ArmSource;
import org.efferent.simulation.devices.imu.Bno055Emulator;
import org.efferent.simulation.devices.imu.SketchEmulator;
import org.junit.jupiter.api.Test;

class ImuEmulatorsTest {
  private final ImuFixture fixture = new ImuFixture(1);
  private final ArmSource arm = new ArmSource();
  private final ArmSource.Config person = Settings.bind(ArmSource.Config.class, Map.of());

  @Test
  void bothDriversGiveTheArmsSignalByDefault() {
    assertThat(new Bno055(fixture.ports).describe(Settings.bind(Bno055.Config.class, Map.of())))
        .isEqualTo(
            new TextSource(fixture.ports)
                .describe(Settings.bind(TextSource.Config.class, Map.of())))
        .isEqualTo(arm.describe(person));
  }

  @Test
  void theArmComesThroughABno055() throws IOException {
    compare(new Bno055Emulator(fixture.ports), new Bno055(fixture.ports), Map.of(), 0);
  }

  @Test
  void theArmComesThroughLinesOfTextAfterTheEightThatTeachTheLayout() throws IOException {
    Map<String, Object> settings = Map.of("prefix", "acc", "scale", 9.81);
    compare(new SketchEmulator(fixture.ports), new TextSource(fixture.ports), settings, 8);
  }

  private void compare(Emulator emulator, Source<?> driver, Map<String, Object> values, int first)
      throws IOException {
    Emulator.Wearer wearer =
        new Emulator.Wearer() {
          @Override
          public Signal signal() {
            return arm.describe(person);
          }

          @Override
          public Acquisition open(Clock clock) {
            return arm.open(person, clock);
          }
        };
    try (var emulation = emulator.start(Settings.complete(driver.settings(), values), wearer)) {
      assertThat(emulation.settings()).containsEntry("port", "fake1");
      fixture.open(driver, values);
      fixture.run(4000);
    }
    Block direct = new Block(arm.describe(person), 250);
    Acquisition live = arm.open(person, fixture.clock);
    fixture.clock.advanceMs(5000);
    live.read(direct);
    assertThat(fixture.samples).hasSizeGreaterThan(195);
    fixture.samples.forEach(
        (index, sample) ->
            assertThat(sample)
                .containsExactly(direct.frame(index.intValue() + first), within(0.006f)));
  }
}
