package org.efferent.acquisition.imu.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.efferent.acquisition.imu.ImuFixture;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.devices.imu.EmulatedSketch;
import org.efferent.simulation.devices.imu.EmulatedSketch.Style;
import org.efferent.testkit.serial.Cable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextSourceTest {
  private final ImuFixture fixture = new ImuFixture(1);

  private Acquisition open(Map<String, ?> settings) throws IOException {
    return fixture.open(new TextSource(fixture.ports), settings);
  }

  private EmulatedSketch sketch(double rateHz, Style style) {
    EmulatedSketch sketch = new EmulatedSketch(ImuFixture::time, 3, rateHz, style, "");
    fixture.ports.plugIn(sketch);
    return sketch;
  }

  /** Plugs in a board that prints a text for each fiftieth of a second. */
  private void print(IntFunction<String> text) {
    fixture.ports.plugIn(
        new EmulatedDevice() {
          private int printed;

          @Override
          public void receive(byte[] bytes, int offset, int length, long nanos) {
            throw new AssertionError("the driver wrote to the board");
          }

          @Override
          public void advance(long nanos, Wire out) {
            while (printed < nanos / 20_000_000) {
              byte[] bytes = text.apply(printed++).getBytes(StandardCharsets.UTF_8);
              out.send(bytes, 0, bytes.length);
            }
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.12,-0.03,0.40\n",
        " 0.12  -0.03 0.40\r",
        "0.12\t-0.03\t.4\r\n",
        "+0.12; -3e-2; 0.40;\n",
        "@,0.12,-0.03,0.40\n",
        "t=@ x=0.12 m/s² y=-0.03 m/s² z=0.40 m/s²\n",
        "{\"a1\":0.12,\"a2\":-0.03,\"a3\":0.40}\n",
        "\033[0;32m0.12,-0.03,0.40\033[0m\n",
        "Linear:\tx= 0.12 |\ty= -0.03 |\tz= 0.40\r\n",
        "X: 0.12 Y: -0.03 Z: 0.40\t\tCALIBRATION: Sys=3 Gyro=3 Accel=3 Mag=3\r\n",
        "Orientation: 0.12 -0.03 0.40\r\n"
      })
  void readsALineShape(String shape) throws IOException {
    print(line -> shape.replace("@", String.valueOf(20 * line)));
    open(Map.of());
    fixture.run(200);
    assertThat(fixture.samples).hasSize(10);
    assertThat(fixture.last()).containsExactly(0.12f, -0.03f, 0.40f);
  }

  @Test
  void mixedLinesNeedAPrefix() throws IOException {
    sketch(50, Style.ADAFRUIT);
    assertThatThrownBy(() -> open(Map.of())).hasMessageContaining("set prefix");
    assertThatThrownBy(() -> open(Map.of("prefix", "Lim"))).hasMessageContaining("correct prefix");
    open(Map.of("prefix", "Linear:", "scale", 2));
    fixture.run(1000);
    assertThat(fixture.samples).hasSize(50);
    assertThat(fixture.last()).endsWith(-2, 1);
  }

  @Test
  void aFourthChannelIsNotTakenForATimeStamp() throws IOException {
    print(line -> line % 3 + ",nan,ovf,1e99\n");
    assertThatThrownBy(() -> open(Map.of())).hasMessageContaining("set channels to 4");
    assertThatThrownBy(() -> open(Map.of("channels", 8))).hasMessageContaining("is 4 numbers");
    open(Map.of("channels", 4));
    fixture.run(100);
    assertThat(fixture.last()).endsWith(Float.NaN, Float.NaN, Float.NaN);
  }

  @Test
  void garbageAndSilenceAreToldApart() {
    SplittableRandom random = new SplittableRandom(1);
    print(line -> "\0" + (char) random.nextInt(256) + (char) random.nextInt(256));
    assertThatThrownBy(() -> open(Map.of())).hasMessageContaining("baud");
    fixture.ports.cable("fake1").mute(true);
    assertThatThrownBy(() -> open(Map.of())).hasMessageContaining("sends nothing");
  }

  @Test
  void anOverlongLineAndADamagedStampCostOneSampleEach() throws IOException {
    print(n -> (n == 30 ? 9999 : n) + ",1,2,3" + (n == 20 ? "0".repeat(5000) : "") + "\n");
    open(Map.of());
    fixture.run(1000);
    assertThat(fixture.missing()).isEqualTo(2);
    assertThat(fixture.samples.values()).allMatch(sample -> sample[2] == 3);
  }

  @Test
  void stampsPlaceSamplesAcrossLossAndARestart() throws IOException {
    EmulatedSketch sketch = sketch(50, Style.STAMPED);
    open(Map.of());
    fixture.run(200);
    sketch.lose(3);
    fixture.run(200);
    assertThat(fixture.missing()).isEqualTo(3);
    sketch.lose(30);
    fixture.run(1000);
    assertThat(fixture.misplacement()).isLessThan(0.001);
    sketch.restart();
    fixture.run(4000);
    assertThat(fixture.misplacement()).isLessThan(0.011);
  }

  @Test
  void burstsAndAStallAreNoFaultButSilenceIs() throws IOException {
    sketch(51, Style.PLAIN);
    Cable cable = fixture.ports.cable("fake1");
    cable.clump(60, 20);
    open(Map.of());
    for (int stall = 0; stall < 10; stall++) {
      fixture.run(1300);
      cable.hold(true);
      fixture.run(600);
      cable.hold(false);
    }
    cable.mute(true);
    assertThatThrownBy(() -> fixture.run(1300)).hasMessageContaining("stopped sending");
  }

  @Test
  void recoversFromAnyChunkingAndDamage() throws IOException {
    for (int seed = 0; seed < 45; seed++) {
      ImuFixture rough = new ImuFixture(seed);
      Style style = Style.values()[seed % 3];
      Cable bad = rough.ports.plugIn(new EmulatedSketch(ImuFixture::time, 3, 50, style, ""));
      bad.chunk(1 + seed);
      rough.open(
          new TextSource(rough.ports), Map.of("prefix", style == Style.ADAFRUIT ? "Linear:" : ""));
      rough.run(300);
      assertThat(rough.misplacement()).isLessThan(0.006);
      bad.damage(seed * seed / 2500.0, 0);
      rough.run(700);
      bad.damage(0, 0);
      rough.run(200);
      rough.samples.clear();
      rough.run(200);
      assertThat(rough.samples.values()).hasSizeGreaterThan(8).allMatch(sample -> sample[1] == -1);
    }
  }
}
