package org.efferent.actuator.stimulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Allowance;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.simulation.devices.rehastim.RehastimEmulator;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckedPrescriptionTest {
  private final Map<String, Object> settings =
      new HashMap<>(
          Map.of(
              "sleeve", "ch1=1-8 17,ch2=9-16", "patterns", "open=ch1 ch2 500us 20Hz ramp:1000ms"));

  @Test
  void hasNoDefaultCurrentOrLimit() {
    Stimulation stimulation = described();
    assertThat(stimulation.missing())
        .endsWith(
            "set amplitude.ma, max.amplitude.ma, max.width.us, max.charge.uc, max.ramp.ma.per.s, max.on.ms, min.rest.ms");
    assertThat(stimulation.doses()).isEmpty();
    assertThat(stimulation.patterns().get(0).pulses()).isEmpty();
  }

  @Test
  void namesTheChannelThatLacksAValue() {
    limit();
    settings.putAll(Map.of("amplitude.ma", "ch1:8", "max.on.ms", "ch2:9000"));
    assertThat(described().missing()).endsWith("set amplitude.ma for ch2, max.on.ms for ch1");
  }

  @Test
  void readsPatternsAndRoundsDown() {
    limit();
    settings.put("amplitude.ma", "9.9");
    settings.put(
        "patterns",
        "Key grip=e1-16 e17 ch5:13mA:200.7us 300us 30Hz ramp:400ms,b=ch8 4mA 20us 1Hz ramp:0ms");
    Stimulation stimulation = described();
    assertThat(stimulation.missing()).isEmpty();
    assertThat(stimulation.runOnMs()).isEqualTo(1224);
    assertThat(stimulation.patterns())
        .containsExactly(
            new Pattern(
                "Key grip",
                List.of(new Pulse(1, 8, 300), new Pulse(2, 8, 300), new Pulse(5, 12, 200)),
                30,
                400),
            new Pattern("b", List.of(new Pulse(8, 4, 20)), 1, 0));
    assertThat(stimulation.doses())
        .hasSize(8)
        .startsWith(
            new Dose(1, 20, 400, 7, 30, 9000, 2000), new Dose(2, 14, 400, 7, 30, 9000, 2000));
  }

  @Test
  void demoFillsOnlyGapsAndOnlyForItsOwnPort() throws IOException {
    settings.put("max.amplitude.ma", "12");
    FakePorts ports = new FakePorts(new FakeClock(), 1);
    Emulator.Wearer nobody =
        new Emulator.Wearer() {
          @Override
          public Signal signal() {
            return Signal.samples(50, 3);
          }

          @Override
          public Acquisition open(Clock clock) throws IOException {
            throw new IOException("a stimulator measures nothing");
          }
        };
    settings.putAll(
        new RehastimEmulator(ports)
            .start(Settings.complete(Rehastim.Config.class, settings), nobody)
            .settings());
    assertThat(described().missing()).isEmpty();
    assertThat(described().doses().get(0).amplitudeMa()).isEqualTo(12);
    settings.put("port", "another");
    assertThat(described().missing()).contains("set for another port");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          patterns | ch1 500us | write each like
          patterns | a=500us 20Hz ramp:1ms | no channel
          patterns | a=ch9 500us 20Hz ramp:1ms | ch1 to ch8
          patterns | a=ch1 500 us | against its unit
          patterns | a=ch1 -4mA | against its unit
          patterns | a=ch1 4mA 6mA | second of its kind
          patterns | a=ch1:4mA ch1:6mA | ch1 comes twice
          patterns | a=ch1:20Hz | for the whole pattern
          patterns | a=ch1 500us 20Hz | like ramp:1000ms
          patterns | a=ch1 501us 20Hz ramp:1ms | from 20 to 500 us
          patterns | a=ch1 1mA 500us 20Hz ramp:1ms | from 2 to 126 mA
          patterns | a=ch1 128mA 500us 20Hz ramp:1ms | from 2 to 126 mA
          patterns | a=ch1 ch2 ch3 ch4 50us 81Hz ramp:1ms | from 1 to 80 Hz
          patterns | a=e1-8 500us 20Hz ramp:1ms | electrodes 1-8 17 together
          patterns | a=e18 500us 20Hz ramp:1ms | 18 is on no channel
          patterns | a=ch1 50us 2Hz ramp:1ms,A=ch2 50us 2Hz ramp:1ms | twice
          sleeve | ch1=1-8,ch2=8-9 | 8 is on both ch1 and ch2
          sleeve | ch1=120-129 | from 1 to 128
          sleeve | ch1=1,2 | no comma inside
          max.on.ms | 5s | no unit
          max.on.ms | NaN | above 0
          min.rest.ms | 0 | above 0
          amplitude.ma | 12,5 | two values
          amplitude.ma | ch0:5 | ch1 to ch8
          """)
  void refuses(String key, String value, String message) {
    settings.put(key, value);
    assertThatThrownBy(this::described)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theLimitOnFrequencyMayBeLeftOut() {
    limit();
    settings.putAll(Map.of("amplitude.ma", 6, "max.frequency.hz", "ch2:30"));
    assertThat(described().missing()).isEmpty();
    assertThat(described().doses())
        .map(Dose::frequencyHz)
        .startsWith(Double.POSITIVE_INFINITY, 30.0);
  }

  @Test
  void eachChannelDeclaresItsElectrodes() {
    assertThat(new SleeveWiring(new String[] {"ch1=1-8 17", "ch2=9-16"}).allowances())
        .startsWith(
            Allowance.least("electrodes", "ch1", 9, ""),
            Allowance.least("electrodes", "ch2", 8, ""),
            Allowance.least("electrodes", "ch3", 1, ""));
  }

  private void limit() {
    settings.putAll(
        Map.of(
            "max.amplitude.ma", "ch2:14,20",
            "max.width.us", 400,
            "max.charge.uc", 7,
            "max.ramp.ma.per.s", 30,
            "max.on.ms", 9000,
            "min.rest.ms", 2000));
  }

  private Stimulation described() {
    return new CheckedPrescription(Settings.bind(Rehastim.Config.class, settings)).stimulation();
  }
}
