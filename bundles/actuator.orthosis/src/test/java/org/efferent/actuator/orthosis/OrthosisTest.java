package org.efferent.actuator.orthosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Settings;
import org.efferent.api.device.Drive;
import org.efferent.simulation.devices.maestro.EmulatedMaestro;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;

class OrthosisTest {
  private final FakeClock clock = new FakeClock();
  private final FakePorts ports = new FakePorts(clock, 1);
  private final EmulatedMaestro board = new EmulatedMaestro();
  private final Cable cable = ports.plugIn(board);
  private final float[] gate = new float[3];
  private Drive drive;

  @Test
  void openingHoldingAndArmingSendNoPulses() throws IOException {
    open(Map.of());
    holdFor(500);
    moveFor(500, 0, 0, 0);
    assertThat(board.targets().changes()).isZero();
    assertThat(located()).containsOnly(Float.NaN);
  }

  @Test
  void onlyAnActuatorAskedToMoveGetsPulsesAndTheyStartAtOpen() throws IOException {
    open(Map.of("channels", "5,0,2", "open.us", "1100,1900,1000", "closed.us", "1700,1300,2000"));
    moveFor(1200, 1, 0.5f, 0);

    assertThat(board.pulseUs(5)).isEqualTo(1700);
    assertThat(board.pulseUs(0)).isEqualTo(1600);
    assertThat(board.pulseUs(2)).isZero();
    assertThat(board.targets().least(5)).isBetween(1100.0, 1112.0);
    assertThat(board.targets().most(0)).isBetween(1888.0, 1900.0);
    // 600 us a second is 24 quarters each 10 ms, and the board allows a quarter more.
    assertThat(board.speed(5)).isEqualTo(30);
    assertThat(drive.details())
        .containsEntry("pulsesUs", Map.of("5", 1700.0, "0", 1600.0, "2", 0.0));
  }

  @Test
  void aWristNeverCommandedGetsNoPulsesAndThenStartsFromItsMiddle() throws IOException {
    Map<String, Object> settings = Map.of("joints", "thumb,index,wrist.flexion");
    open(settings);
    gate[2] =
        new Orthosis(ports)
            .describe(Settings.bind(Orthosis.Config.class, settings))
            .axes()
            .get(2)
            .rest();
    moveFor(500, 1, 1, gate[2]);
    assertThat(board.pulseUs(2)).isZero();
    moveFor(500, 1, 1, 1);
    assertThat(board.targets().least(2)).isBetween(1500.0, 1512.0);
  }

  @Test
  void holdingStopsItOnItsWayAndReopeningGoesOnFromThere() throws IOException {
    open(Map.of());
    moveFor(400, 1, 1, 1);
    long changes = board.targets().changes();
    holdFor(40);
    assertThat(board.isMoving()).isFalse();
    drive.close();
    open(Map.of());
    holdFor(1000);
    assertThat(located()).containsOnly(0.4f);
    assertThat(board.pulseUs(0)).isEqualTo(1400);
    assertThat(board.targets().changes()).isEqualTo(changes);
  }

  @Test
  void aPulseFoundOutsideTheTravelStaysUntilAskedAndThenRampsIn() throws IOException {
    open(Map.of());
    moveFor(1200, 1, 1, 1);
    drive.close();
    open(Map.of("closed.us", 1500));
    assertThat(located()).containsOnly(2f);
    moveFor(100, 1, 0, 1);
    assertThat(board.pulseUs(1)).isBetween(1920.0, 1990.0);
    moveFor(2000, 1, 0, 1);
    assertThat(board.pulseUs(0)).isEqualTo(2000);
    assertThat(board.pulseUs(1)).isEqualTo(1000);
  }

  @Test
  void aBoardThatDoesNotAnswerIsNoticedWithin100Ms() throws IOException {
    open(Map.of());
    holdFor(100);
    board.deafen(true);
    assertThatThrownBy(() -> holdFor(110)).hasMessageContaining("stopped answering");
    drive.close();

    long began = clock.nanos();
    assertThatThrownBy(() -> open(Map.of())).hasMessageContainingAll("USB Dual Port", "TTL port");
    assertThat(clock.nanos() - began).isLessThanOrEqualTo(100_000_000);
    assertThat(cable.isOpen()).isFalse();
  }

  @Test
  void eachErrorBitIsAFaultWithItsFix() throws IOException {
    String[] words = {"RX", "RX", "RX", "CRC", "understand", "time-out", "script", "script"};
    for (int bit = 0; bit < words.length; bit++) {
      open(Map.of());
      board.raise(1 << bit);
      assertThatThrownBy(() -> holdFor(50)).hasMessageContaining(words[bit]);
      drive.close();
    }
    assertThat(board.targets().changes()).isZero();
  }

  @Test
  void theBoardsTimeOutIsKeptOffByHoldingAndIsNotUndone() throws IOException {
    board.timeOutAfter(250);
    open(Map.of());
    moveFor(500, 1, 1, 1);
    holdFor(1000);
    assertThat(board.pulseUs(0)).isEqualTo(1500);
    clock.advanceMs(300);
    assertThatThrownBy(() -> holdFor(50)).hasMessageContaining("time-out");
    assertThat(board.pulseUs(0)).isZero();
  }

  @Test
  void aDamagedTargetIsFoundAndTakenBack() throws IOException {
    open(Map.of());
    moveFor(300, 1, 1, 0);
    holdFor(100);
    board.receive(new byte[] {(byte) 0x84, 1, 0x40, 0x3E}, 0, 4, clock.nanos());
    assertThatThrownBy(() -> holdFor(60)).hasMessageContaining("on channel 1, not 1300 us");
    assertThat(board.pulseUs(1)).isLessThan(1380);
    clock.advanceMs(100);
    ports.advance();
    assertThat(board.pulseUs(1)).isEqualTo(1300);
  }

  @Test
  void limitsOnTheBoardAndChannelsThatItLacksAreExplained() throws IOException {
    assertThatThrownBy(() -> open(Map.of("channels", "0,1,6"))).hasMessageContaining("channels");
    open(Map.of("closed.us", 2200));
    assertThatThrownBy(() -> moveFor(1200, 1, 0, 0))
        .hasMessageContainingAll("sends 2000 us", "Min and Max");
  }

  @Test
  void noChunkingOrDelayOfAnswersIsAFault() throws IOException {
    Random random = new Random(3);
    cable.clump(16, 3);
    open(Map.of());
    for (int trial = 0; trial < 300; trial++) {
      cable.chunk(1 + random.nextInt(9));
      moveFor(random.nextInt(400), random.nextFloat(), random.nextInt(2), random.nextFloat());
      holdFor(random.nextInt(100));
    }
    holdFor(50);
    assertThat(board.pulseUs(0)).isEqualTo(1000 + Math.round(gate[0] * 4000) / 4.0);
  }

  @Test
  void anyDamageEndsInAFaultAfterWhichItOpensAgain() throws IOException {
    Random random = new Random(4);
    for (int trial = 0; trial < 500; trial++) {
      cable.chunk(1 + random.nextInt(9));
      boolean both = trial >= 250;
      open(Map.of());
      cable.damage(random.nextDouble(0.02, 0.5), both ? random.nextDouble(0.2) : 0);
      assertThatThrownBy(() -> moveFor(10_000, random.nextFloat(), 1, 0))
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith("the Maestro on");
      drive.close();
      cable.damage(0, 0);
      if (both) {
        board.restart();
      } else {
        assertThat(board.targets().most(2)).isNaN();
      }
      clock.advanceMs(500);
    }
  }

  private void open(Map<String, Object> settings) throws IOException {
    Map<String, Object> all = new HashMap<>(settings);
    all.put("port", cable.port());
    drive = new Orthosis(ports).open(Settings.bind(Orthosis.Config.class, all), clock);
  }

  private float[] located() throws IOException {
    float[] positions = new float[3];
    Arrays.fill(positions, Float.NaN);
    drive.locate(positions);
    return positions;
  }

  /** Moves as the gate would, at one travel a second. */
  private void moveFor(int ms, float... targets) throws IOException {
    for (int t = 0; t < ms; t += 10) {
      for (int a = 0; a < gate.length; a++) {
        gate[a] = Math.max(gate[a] - 0.01f, Math.min(gate[a] + 0.01f, targets[a]));
      }
      drive.move(gate, "");
      clock.advanceMs(10);
    }
  }

  private void holdFor(int ms) throws IOException {
    for (int t = 0; t < ms; t += 10) {
      drive.hold();
      clock.advanceMs(10);
    }
    ports.advance();
  }
}
