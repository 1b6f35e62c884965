package org.efferent.acquisition.imu.bno055;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.efferent.acquisition.imu.ImuFixture;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.Line;
import org.efferent.simulation.devices.imu.EmulatedBno055;
import org.efferent.testkit.serial.Cable;
import org.junit.jupiter.api.Test;

class Bno055Test {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final ImuFixture fixture = new ImuFixture(1);
  private final EmulatedBno055 sensor = new EmulatedBno055(ImuFixture::time);
  private final Cable cable = fixture.ports.plugIn(sensor);

  private Acquisition open() throws IOException {
    return fixture.open(new Bno055(fixture.ports), Map.of());
  }

  @Test
  void driverAndEmulatorSpeakTheDataSheetsBytes() throws IOException {
    EmulatedBno055 chip =
        new EmulatedBno055(
            (nanos, into) -> {
              into[0] = 1;
              into[1] = -1;
              return true;
            });
    List<String> wire = new ArrayList<>();
    fixture.ports.plugIn(
        new EmulatedDevice() {
          @Override
          public void receive(byte[] bytes, int offset, int length, long nanos) {
            wire.add(HEX.formatHex(bytes, offset, offset + length));
            chip.receive(bytes, offset, length, nanos);
          }

          @Override
          public void advance(long nanos, Wire out) {
            chip.advance(
                nanos,
                (bytes, offset, length) -> {
                  wire.add(HEX.formatHex(bytes, offset, offset + length));
                  out.send(bytes, offset, length);
                });
          }
        });
    UartProtocol uart =
        new UartProtocol(fixture.ports.open("fake2", new Line(115_200)), fixture.clock);
    assertThat(uart.write(0x3D, 0x0C)).isEqualTo(RequestOutcome.DONE);
    fixture.clock.advanceMs(30);
    assertThat(uart.read(0x28, 6)).isEqualTo(RequestOutcome.DONE);
    assertThat(wire)
        .containsExactly("AA 00 3D 01 0C", "EE 01", "AA 01 28 06", "BB 06 64 00 9C FF 00 00");
    float[] sample = new float[3];
    SensorQuantity.linear.decode(uart.registers(), sample, 0);
    assertThat(sample).containsExactly(1, -1, 0);
  }

  @Test
  void pollsWithoutDriftThroughASlowAdapter() throws IOException {
    cable.clump(4, 1);
    open();
    fixture.run(30_000);
    assertThat(fixture.samples).hasSizeBetween(1499, 1502);
    assertThat(fixture.misplacement()).isLessThan(0.021);
  }

  @Test
  void takesOverASensorLeftInOtherUnitsAndReadsEachQuantity() throws IOException {
    sensor.poke(0x3B, 0x01);
    sensor.poke(0x3D, 0x08);
    sensor.poke(0x14, 32);
    sensor.poke(0x35, 0b11_10_01_00);
    Map<String, Object> all =
        Map.of("quantities", "gravity,gyroscope,quaternion", "fusion", "ndof");
    Acquisition stream = fixture.open(new Bno055(fixture.ports), all);
    fixture.run(100);
    assertThat(sensor.peek(0x3D)).isEqualTo(0x0C);
    assertThat(fixture.last()).containsExactly(0, 0, 9.81f, 2, 0, 0, 1, 0, 0, 0);
    assertThat(stream.details().get("calibration"))
        .asString()
        .startsWith("system 3, gyroscope 2, accelerometer 1, magnetometer 0");
  }

  @Test
  void overrunsLoseNothing() throws IOException {
    sensor.fail(3, 0x07);
    Acquisition stream = open();
    sensor.fail(2, 0x07);
    fixture.run(200);
    assertThat(fixture.missing()).isZero();
    assertThat(stream.details()).containsEntry("overruns", 2L).containsEntry("errors", 0L);
  }

  @Test
  void missedPollsAreJumpsAndLateRepliesAreNotSamples() throws IOException {
    open();
    fixture.run(200);
    cable.hold(true);
    fixture.run(200);
    cable.hold(false);
    fixture.run(200);
    assertThat(fixture.missing()).isBetween(9L, 12L);
    assertThat(fixture.misplacement()).isLessThan(0.025);
  }

  @Test
  void aLastingErrorIsNamed() throws IOException {
    open();
    sensor.fail(1000, 0x02);
    assertThatThrownBy(() -> fixture.run(600)).hasMessageContaining("status 02, read failed");
  }

  @Test
  void aResetEndsTheStreamWithNoZerosAndReopeningRecovers() throws IOException {
    try (Acquisition stream = open()) {
      fixture.run(100);
      sensor.reset();
      assertThatThrownBy(() -> fixture.run(600)).hasMessageContaining("no answer");
      assertThat(stream.details()).doesNotContainEntry("errors", 0L);
    }
    open();
    fixture.run(100);
    sensor.reset();
    fixture.clock.advanceMs(700);
    assertThatThrownBy(() -> fixture.run(100)).isInstanceOf(IOException.class);
    assertThat(fixture.samples.values()).isNotEmpty().allMatch(sample -> sample[1] == -1);
  }

  @Test
  void aSensorThatLeftFusionIsReportedAsReset() throws IOException {
    open();
    sensor.poke(0x3D, 0);
    assertThatThrownBy(() -> fixture.run(100)).hasMessageContaining("was reset");
    assertThat(fixture.samples).isEmpty();
  }

  @Test
  void anotherChipOrNoneIsNamedAndLeftAlone() {
    sensor.poke(0x00, 0xD8);
    assertThatThrownBy(this::open).hasMessageContaining("has id D8");
    assertThat(sensor.peek(0x3B)).isEqualTo(0x80);
    cable.mute(true);
    assertThatThrownBy(this::open).hasMessageContaining("PS1");
    assertThat(cable.isOpen()).isFalse();
  }

  @Test
  void refusesQuantitiesThatItCannotGive() {
    Bno055 driver = new Bno055(fixture.ports);
    assertThatThrownBy(() -> fixture.open(driver, Map.of("quantities", "linear,linear")))
        .hasMessageContaining("each once");
    assertThatThrownBy(() -> fixture.open(driver, Map.of("quantities", "magnetic")))
        .hasMessageContaining("ndof");
  }

  @Test
  void recoversFromAnyChunkingAndDamage() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      ImuFixture rough = new ImuFixture(seed);
      Cable bad = rough.ports.plugIn(new EmulatedBno055(ImuFixture::time));
      bad.chunk(1 + seed);
      Acquisition stream = rough.open(new Bno055(rough.ports), Map.of());
      bad.damage(seed * seed / 2000.0, seed / 1000.0);
      try {
        rough.run(2000);
      } catch (IOException gaveUp) {
        assertThat(seed).isGreaterThan(5);
      }
      assertThat(rough.samples.values()).allMatch(sample -> Math.abs(sample[1]) <= 80);
      bad.damage(0, 0);
      stream.close();
      rough.open(new Bno055(rough.ports), Map.of());
      rough.run(200);
      assertThat(rough.samples.values()).hasSizeGreaterThan(9).allMatch(sample -> sample[1] == -1);
    }
  }
}
