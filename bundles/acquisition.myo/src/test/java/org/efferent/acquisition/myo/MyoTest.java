package org.efferent.acquisition.myo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.Port;
import org.efferent.simulation.devices.myo.EmulatedMyo;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.efferent.testkit.serial.SourceCapture;
import org.efferent.testkit.serial.TappedDevice;
import org.junit.jupiter.api.Test;

/** Every channel of the emulated armband counts its samples, modulo 100. */
class MyoTest {
  private static final String OTHER = "c0:ef:fe:00:00:02";

  private final FakeClock clock = new FakeClock();
  private final Map<String, Object> settings = new HashMap<>();
  private EmulatedMyo armband;
  private TappedDevice tap;
  private Cable cable;
  private Myo myo;

  MyoTest() {
    plugIn(1);
  }

  private void plugIn(long seed) {
    FakePorts ports = new FakePorts(clock, seed);
    armband =
        new EmulatedMyo(
            (nanos, into) -> {
              long sample = nanos / 5_000_000;
              Arrays.fill(into, (float) (sample % 100));
              return true;
            },
            1);
    tap = new TappedDevice(armband);
    cable = ports.plugIn(new Port("dongle", "Low Energy Dongle", "2458:0001", ""), tap);
    myo = new Myo(ports);
  }

  private Myo.Config config() {
    return Settings.bind(Myo.Config.class, settings);
  }

  private Acquisition open() throws IOException {
    return myo.open(config(), clock);
  }

  private SourceCapture read(Acquisition stream, int ms) throws IOException {
    return new SourceCapture().read(stream, myo.describe(config()), clock, ms);
  }

  @Test
  void reproducesTheWorkedExamples() throws IOException {
    settings.put("imu", true);
    Acquisition stream = open();
    assertThat(tap.heard())
        .startsWith("00 00 06 04 00 01 03 00 00 00 01 03 00 01 00 01 03 00 02 00 01 06 02 01")
        .contains(
            "00 0F 06 03 01 00 00 FE EF C0 00 06 00 06 00 40 00 00 00",
            "00 06 04 05 00 2C 00 02 01 00")
        .endsWith("09 01 01 00 09 04 05 00 19 00 05 01 03 02 01 00");
    tap.silence();
    cable.inject(
        HexFormat.ofDelimiter(" ")
            .parseHex(
                "80 19 04 05 00 1C 00 01 14 00 40 00 00 00 00 00 00 00 00 00 00 00 08 F0 FF 00 00 00 00"
                    + " 80 15 04 05 00 2B 00 01 10 01 FF 7F 80 00 00 00 00 02 FE 00 00 00 00 00 00"));
    assertThat(read(stream, 10).frames())
        .containsExactly(
            new float[] {1, -1, 127, -128, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, -1, 0, 0},
            new float[] {2, -2, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, -1, 0, 0});
  }

  @Test
  void seededPiecesStrayBytesAndShortLossesLeaveEverySampleInItsPlace() throws IOException {
    for (long seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      plugIn(seed);
      cable.chunk(random.nextInt(1, 60));
      Acquisition stream = open();
      SourceCapture got = new SourceCapture();
      for (int round = 0; round < 10; round++) {
        got.read(stream, myo.describe(config()), clock, random.nextInt(60, 120));
        byte[] stray = new byte[random.nextInt(1, 200)];
        random.nextBytes(stray);
        if (random.nextBoolean()) {
          cable.inject(stray);
        } else {
          cable.mute(true);
          clock.advanceMs(random.nextInt(10, 30));
          cable.mute(false);
        }
      }
      for (int i = 0; i < got.frames().size(); i++) {
        assertThat(got.frames().get(i))
            .containsOnly((got.frames().get(0)[0] + got.indexes().get(i)) % 100);
      }
      assertThat(got.missing())
          .isPositive()
          .isEqualTo(2 * (long) stream.details().get("lostPackets"));
    }
  }

  @Test
  void itNeverGuessesBetweenArmbandsOrMovesToAnother() throws IOException {
    armband.inRange(EmulatedMyo.ADDRESS, OTHER);
    assertThatThrownBy(this::open).hasMessageContainingAll("several", EmulatedMyo.ADDRESS, OTHER);
    armband.inRange(EmulatedMyo.ADDRESS);
    try (Acquisition stream = open()) {
      armband.inRange(OTHER);
      assertThatThrownBy(() -> read(stream, 50)).hasMessageContaining("lost its radio link");
    }
    assertThatThrownBy(this::open).hasMessageContaining(EmulatedMyo.ADDRESS + " is not in range");
    settings.put("armband", "C0-EF-FE-00-00-02");
    assertThat(read(open(), 100).frames()).isNotEmpty();
  }

  @Test
  void itIsLeftFreeToSleepEvenByAnInterruptedThread() throws IOException {
    Acquisition stream = open();
    assertThat(armband.isReleased()).isFalse();
    Thread.currentThread().interrupt();
    stream.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(armband.isReleased()).isTrue();
  }

  @Test
  void eachTroubleIsNamedWithItsFix() throws IOException {
    try (Acquisition stream = open()) {
      cable.mute(true);
      assertThatThrownBy(() -> read(stream, 2100)).hasMessageContaining("stopped sending");
    }
    assertThatThrownBy(this::open).hasMessageContaining("no Myo dongle answers");
    cable.mute(false);
    armband.firmware(0);
    assertThatThrownBy(this::open).hasMessageContaining("update it");
    armband.inRange();
    assertThatThrownBy(this::open).hasMessageContaining("no Myo is in range");
    assertThat(cable.isOpen()).isFalse();
  }
}
