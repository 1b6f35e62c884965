package org.efferent.actuator.stimulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.api.device.Drive;
import org.efferent.serial.Line;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim.Fault;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim.Mode;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RehastimDriveTest {
  private record ReceivedPulse(long ms, int channel, int ma, int us) {}

  private final List<ReceivedPulse> heard = new ArrayList<>();
  private final FakeClock clock = new FakeClock();
  private final FakePorts ports = new FakePorts(clock, 1);
  private final EmulatedRehastim device =
      new EmulatedRehastim(
          (nanos, channel, ma, us) ->
              heard.add(new ReceivedPulse(nanos / 1_000_000, channel, ma, us)));
  private final Cable cable = ports.plugIn(device);
  private Drive drive;

  RehastimDriveTest() throws IOException {
    drive = open(cable.port());
  }

  @Test
  void givesWhatIsAskedRoundedDownAndShowsIt() throws IOException {
    assertThat(cable.line()).isEqualTo(new Line(460_800, Line.Parity.EVEN));
    cable.chunk(3);
    give(5000, 30, 0, 11.9);
    assertThat(heard)
        .hasSizeBetween(148, 150)
        .allMatch(p -> p.channel() == 2 && p.ma() == 10 && p.us() == 240);
    assertThat(heard.get(2).ms() - heard.get(0).ms()).isEqualTo(67);
    assertThat(drive.details())
        .containsEntry("pulses", Map.of("ch2", "10 mA, 240 us, electrodes 9-16"));
  }

  @Test
  void holdStopsAtOnceAndKeepsTheLink() throws IOException {
    give(200, 20, 8);
    drive.hold();
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
    heard.clear();
    hold(5000);
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
    assertThat(heard).isEmpty();
    assertThat(drive.details()).containsEntry("pulses", Map.of());
  }

  @Test
  void asksAgainUntilTheStopIsHeard() throws IOException {
    give(200, 20, 8);
    device.missStops(3);
    hold(50);
    assertThat(device.mode()).isEqualTo(Mode.RUNNING);
    hold(20);
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }

  @Test
  void holdingNeverKeepsPulsesAlive() throws IOException {
    give(200, 20, 8);
    long told = nowMs();
    device.missStops(1000);
    assertThatThrownBy(() -> hold(200)).hasMessageContaining("stopped answering");
    drive.close();
    assertThatThrownBy(() -> open(cable.port())).hasMessageContaining("no RehaStim2 answers");
    assertThat(lastPulseMs() - told).isBetween(1100L, 1200L);
  }

  @Test
  void changingPatternsNeverRaisesTheFrequency() throws IOException {
    for (int round = 0; round < 50; round++) {
      give(10 + 10 * (round % 11), 20, 8, round % 2 * 8);
    }
    List<ReceivedPulse> first = heard.stream().filter(p -> p.channel() == 1).toList();
    assertThat(first).hasSizeGreaterThan(10).hasSizeLessThan(heard.size());
    for (int i = 1; i < first.size(); i++) {
      assertThat(first.get(i).ms() - first.get(i - 1).ms()).isGreaterThanOrEqualTo(50);
    }
  }

  @Test
  void watchdogEndsPulsesWhenCallsEnd() throws IOException {
    give(200, 20, 8);
    long told = nowMs();
    clock.advanceMs(5000);
    assertThatThrownBy(() -> give(10, 20, 8)).hasMessageContaining("restarted or lost the link");
    assertThat(lastPulseMs() - told).isBetween(1100L, 1200L);
  }

  @Test
  void stopsADeviceFoundRunning() throws IOException {
    give(200, 20, 8);
    cable.unplug();
    cable.replug();
    long found = nowMs();
    drive = open(cable.port());
    hold(100);
    assertThat(lastPulseMs()).isLessThanOrEqualTo(found);
  }

  @Test
  void closingStops() throws IOException {
    give(200, 20, 8);
    device.missStops(2);
    drive.close();
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
    assertThat(cable.isOpen()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0", "8"})
  void noticesSilenceWithoutWaiting(double ma) throws IOException {
    give(200, 20, ma);
    cable.mute(true);
    long muted = nowMs();
    assertThatThrownBy(() -> give(1000, 20, ma)).hasMessageContaining("stopped answering");
    assertThat(nowMs() - muted).isBetween(100L, 150L);
  }

  @Test
  void bearsSlowReplies() throws IOException {
    cable.clump(80, 0);
    give(1000, 20, 8);
    hold(500);
    assertThat(heard).isNotEmpty();
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }

  @ParameterizedTest
  @CsvSource({"EMERGENCY_SWITCH, emergency switch", "ELECTRODE, electrode error", "MODULE, module"})
  void faultEndsItForGood(Fault fault, String message) throws IOException {
    give(200, 20, 8);
    device.fail(fault);
    heard.clear();
    assertThatThrownBy(() -> give(10, 20, 8)).hasMessageContaining(message);
    device.mend();
    assertThatThrownBy(() -> give(100, 20, 8)).hasMessageContaining(message);
    drive.close();
    drive = open(cable.port());
    hold(500);
    assertThat(heard).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-1, damaged", "-2, values", "-3, wrong mode", "-8, busy", "-5, result -5"})
  void errorReplyStopsAndThrows(int result, String message) throws IOException {
    give(200, 20, 8);
    device.refuse(result);
    give(10, 20, 10);
    device.mend();
    assertThatThrownBy(() -> give(10, 20, 10)).hasMessageContaining(message);
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }

  @ParameterizedTest
  @CsvSource({"NaN, 8", "0, 8", "20, NaN", "20, Infinity", "20, -2"})
  void impossiblePulsesStopIt(double hz, double ma) throws IOException {
    give(200, 20, 8);
    assertThatThrownBy(() -> give(10, hz, ma)).hasMessageContaining("impossible");
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }

  @Test
  void damageEndsInAFaultAndNoWrongPulse() throws IOException {
    for (int round = 0; round < 100; round++) {
      cable.chunk(1 + round % 9);
      cable.damage(0.003, 0.003);
      assertThatThrownBy(() -> give(60_000, 20, 8)).isInstanceOf(IOException.class);
      cable.damage(0, 0);
      drive.close();
      drive = open(cable.port());
    }
    assertThat(heard).isNotEmpty().allMatch(p -> p.channel() == 1 && p.ma() == 8 && p.us() == 240);
  }

  @Test
  void wrongModeExcusesAStopOnlyWhenNothingRuns() throws IOException {
    device.refuse(-3);
    hold(500);
    device.mend();
    give(200, 20, 8);
    device.refuse(-3);
    assertThatThrownBy(() -> hold(20)).hasMessageContaining("wrong mode");
  }

  @Test
  void aStopBehindASlowReplyHasItsOwnTime() throws IOException {
    give(200, 20, 8);
    cable.hold(true);
    give(90, 20, 10);
    device.missStops(3);
    cable.hold(false);
    hold(200);
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }

  @Test
  void neverGuessesThePort() {
    assertThatThrownBy(() -> open("Auto")).hasMessageContaining("never guessed");
    assertThatThrownBy(() -> open("")).hasMessageContaining("never guessed");
  }

  private Drive open(String port) throws IOException {
    return new Rehastim(ports)
        .open(
            Settings.bind(Rehastim.Config.class, Map.of("port", port, "sleeve", "ch2=9-16")),
            clock);
  }

  private void give(int ms, double hz, double... amplitudesMa) throws IOException {
    double[] widthsUs = new double[8];
    Arrays.fill(widthsUs, 240.5);
    for (int passed = 0; passed < ms; passed += 10) {
      drive.stimulate(Arrays.copyOf(amplitudesMa, 8), widthsUs, hz);
      clock.advanceMs(10);
      ports.advance();
    }
  }

  private void hold(int ms) throws IOException {
    for (int passed = 0; passed < ms; passed += 10) {
      drive.hold();
      clock.advanceMs(10);
    }
  }

  private long nowMs() {
    return clock.nanos() / 1_000_000;
  }

  private long lastPulseMs() {
    return heard.get(heard.size() - 1).ms();
  }

  @Test
  void aPatternOnBothModulesComesEvery16Ms() throws IOException {
    give(500, 100, 8, 0, 0, 0, 8);
    List<ReceivedPulse> first = heard.stream().filter(p -> p.channel() == 1).toList();
    assertThat(first.get(10).ms() - first.get(0).ms()).isEqualTo(160);
  }

  @Test
  void anOldAcknowledgementDoesNotAnswerANewStop() throws IOException {
    give(200, 20, 8);
    device.missStops(1000);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 20; i++) {
                cable.inject(ScienceModeFrames.frame(1, CommandExchange.STOP + 1, 0));
                hold(10);
              }
            })
        .hasMessageContaining("stopped answering");
  }

  @Test
  void leavesRoomForTheSlowestReplyBehindADefaultTimer() throws IOException {
    give(200, 20, 8);
    cable.hold(true);
    drive.hold();
    hold(110);
    drive.hold();
    cable.hold(false);
    hold(200);
    assertThat(device.mode()).isEqualTo(Mode.IDLE);
  }
}
