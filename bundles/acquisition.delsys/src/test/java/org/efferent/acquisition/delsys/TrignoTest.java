package org.efferent.acquisition.delsys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.simulation.devices.trigno.EmulatedTrigno;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakeNetwork;
import org.efferent.testkit.serial.FakePorts;
import org.efferent.testkit.serial.SourceCapture;
import org.efferent.testkit.serial.TappedDevice;
import org.junit.jupiter.api.Test;

/**
 * Slot 5 holds a sensor of two channels, paired before slot 2's. The first reads the time in ms.
 */
class TrignoTest {
  private final FakeClock clock = new FakeClock();
  private final Map<String, Object> settings =
      new HashMap<>(
          Map.of(
              "address",
              "127.0.0.1",
              "port",
              1,
              "data.port",
              2,
              "sensors",
              "5,2",
              "sensor.channels",
              "2,1"));
  private final List<TappedDevice> taps = new ArrayList<>();
  private EmulatedTrigno utility;
  private Trigno trigno;
  private Cable data;

  TrignoTest() throws IOException {
    plugIn(1, 2000);
  }

  private void plugIn(long seed, double rateHz) throws IOException {
    FakePorts ports = new FakePorts(clock, seed);
    taps.clear();
    FakeNetwork network =
        new FakeNetwork(ports)
            .through(
                device -> {
                  taps.add(0, new TappedDevice(device));
                  data = ports.plugIn(taps.get(0));
                  data.chunk(1 + (int) seed * 7);
                  return data;
                });
    long origin = clock.nanos();
    utility =
        new EmulatedTrigno(
            (nanos, into) -> {
              into[0] = (nanos - origin) / 1e6f;
              into[2] = -300;
              return true;
            },
            rateHz);
    utility.pair(5, 2);
    utility.pair(2, 1);
    network.listen(utility);
    network.listen(utility.dataPort());
    trigno = new Trigno(network);
  }

  private Trigno.Config config() {
    return Settings.bind(Trigno.Config.class, settings);
  }

  private Acquisition open() throws IOException {
    return trigno.open(config(), clock);
  }

  private SourceCapture read(Acquisition stream, int ms) throws IOException {
    return new SourceCapture().read(stream, trigno.describe(config()), clock, ms);
  }

  @Test
  void reproducesTheWorkedExamples() throws IOException {
    try (Acquisition stream = open()) {
      assertThat(taps.get(1).heard()).endsWith("53 54 41 52 54 0D 0A 0D 0A");
      taps.get(0).silence();
      data.inject(HexFormat.of().parseHex("0000803A000000BA" + "00".repeat(56)));
      assertThat(read(stream, 10).frames())
          .containsExactly(new float[] {976.5625f, -488.28125f, 0});
    }
    assertThat(utility.isRunning()).isFalse();
  }

  @Test
  void seededPiecesGiveEverySampleFromItsSensorsColumn() throws IOException {
    for (long seed = 0; seed < 20; seed++) {
      plugIn(seed, 2000);
      List<float[]> frames = read(open(), 150).frames();
      assertThat(frames).hasSizeGreaterThan(260);
      for (int i = 0; i < frames.size(); i++) {
        assertThat(frames.get(i))
            .containsExactly(new float[] {frames.get(0)[0] + i / 2f, 0, -300}, within(0.001f));
      }
    }
  }

  @Test
  void seededDamageEndsTheStream() throws IOException {
    for (long seed = 0; seed < 20; seed++) {
      plugIn(seed, 2000);
      Acquisition stream = open();
      data.damage(0.3, 0);
      assertThatThrownBy(() -> read(stream, 50)).hasMessageContaining("which is not EMG");
    }
  }

  @Test
  void theRateIsAskedForAndNeverAssumed() throws IOException {
    for (String rate : List.of("1925.926", "1111.111", "2148.148")) {
      plugIn(1, Double.parseDouble(rate));
      assertThatThrownBy(this::open).hasMessageEndingWith("set rate.hz to " + rate);
      settings.put("rate.hz", Math.round(Double.parseDouble(rate)));
      open().close();
    }
  }

  @Test
  void eachTroubleIsNamedWithItsFix() throws IOException {
    try (Acquisition stream = open()) {
      read(stream, 600);
      assertThat(stream.details().get("note").toString()).contains("from sensor5_2; check");
      data.mute(true);
      assertThatThrownBy(() -> read(stream, 2100)).hasMessageContaining("sends no samples");
    }
    settings.put("sensor.channels", "2,2");
    assertThatThrownBy(this::open).hasMessageContaining("sensor 2 has 1 EMG channels");
    settings.put("sensors", "5,3");
    assertThatThrownBy(this::open).hasMessageContaining("sensor 3 is not paired");
    utility.yieldMaster();
    assertThatThrownBy(this::open).hasMessageContaining("another program");
    settings.put("port", 2);
    assertThatThrownBy(this::open).hasMessageContaining("check that port is its command port");
    settings.remove("address");
    assertThatThrownBy(this::open).hasMessageContaining("set address to");
    settings.put("sensors", "5,5");
    assertThatThrownBy(() -> trigno.describe(config())).hasMessageContaining("each once");
  }
}
