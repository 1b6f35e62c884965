package org.efferent.actuator.abilityhand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.device.Drive;
import org.efferent.simulation.devices.abilityhand.EmulatedAbilityHand;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;

class AbilityHandTest {
  private static final float[] FIST = {1, 1, 1, 1, 1, 1};
  private static final float STAY = Float.NaN;

  private final FakeClock clock = new FakeClock();
  private final FakePorts ports = new FakePorts(clock, 1);
  private final EmulatedAbilityHand hand = new EmulatedAbilityHand();
  private final Cable cable = ports.plugIn(hand);
  private final AbilityHand driver = new AbilityHand(ports);
  private Drive drive;

  @Test
  void itOnlyReadsUntilAJointIsAskedToMove() throws IOException {
    open(Map.of());
    holdFor(500);
    moveFor(500, STAY, STAY, STAY, STAY, STAY, STAY);
    assertThat(hand.targets().changes()).isZero();
    assertThat(hand.isControlled()).isFalse();
    float finger = 20 / 90f;
    assertThat(located())
        .containsExactly(
            new float[] {20 / 60f, finger, finger, finger, finger, finger}, within(1e-3f));
  }

  @Test
  void eachJointReachesItsOwnMotorWithinItsRange() throws IOException {
    open(Map.of("open.deg", 10, "closed.deg", "50,60,70,80,90,100"));
    moveFor(1000, 1, 1, 0, 0.5f, STAY, 1);
    assertThat(angles()).containsExactly(new double[] {60, 10, 45, 20, 50, -100}, within(0.01));
    assertThat(hand.targets().least(0)).isBetween(20.0, 21.0);
    assertThat(drive.details().get("anglesDeg"))
        .asInstanceOf(MAP)
        .containsEntry("thumb.rotation", 100.0);
  }

  @Test
  void aJointFoundOutsideItsRangeDoesNotJumpIntoIt() throws IOException {
    open(Map.of("open.deg", 50));
    moveFor(20, STAY, 1, STAY, STAY, STAY, STAY);
    assertThat(hand.targets().most(0)).isBetween(20.1, 22.0);
    assertThat(hand.targets().most(1)).isCloseTo(20, within(0.01));
  }

  @Test
  void aGripOutlastsHoldingArmingAgainAndAQuickReopening() throws IOException {
    hand.block(0, 45);
    open(Map.of());
    moveFor(1000, FIST);
    long changes = hand.targets().changes();
    holdFor(2000);
    moveFor(500, STAY, STAY, STAY, STAY, STAY, STAY);
    drive.close();
    open(Map.of());
    holdFor(2000);
    assertThat(hand.targets().changes()).isEqualTo(changes);
    assertThat(hand.timeouts()).isZero();
    assertThat(hand.degrees(0)).isEqualTo(45);
  }

  @Test
  void aBlockedFingerKeepsItsForceThroughAChangeOfSettings() throws IOException {
    hand.block(0, 45);
    open(Map.of());
    moveFor(1000, FIST);
    drive.close();
    open(Map.of("speed", 1));
    moveFor(1000, 0, STAY, STAY, STAY, STAY, STAY);
    assertThat(located()).containsExactly(0, 1, 1, 1, 1, 1);
    assertThat(drive.details()).containsEntry("limited", List.of("index"));
  }

  @Test
  void aGripThatLapsedWhileItWasClosedOrUnheardIsNotTakenUp() throws IOException {
    for (boolean deaf : List.of(false, true)) {
      open(Map.of("timeout.ms", 250));
      moveFor(1000, FIST);
      hand.deafen(deaf);
      holdFor(240);
      drive.close();
      clock.advanceMs(deaf ? 100 : 320);
      hand.deafen(false);
      open(Map.of());
      assertThat(drive.details()).containsEntry("inControl", false);
      drive.close();
    }
  }

  @Test
  void holdingStopsAJointOnItsWay() throws IOException {
    open(Map.of());
    moveFor(200, FIST);
    holdFor(20);
    double[] stopped = angles();
    holdFor(1000);
    assertThat(angles()).isEqualTo(stopped);
    assertThat(stopped[0]).isCloseTo(20 + 0.2 * 1.5 * 90, within(1.5));
  }

  @Test
  void everyKindOfFeedbackReachesTheStatusThroughAnyChunking() throws IOException {
    hand.block(1, 45);
    hand.padWithZeros(true);
    cable.chunk(7);
    cable.clump(16, 2);
    for (String feedback : List.of("currents_touch", "speeds_touch", "currents_speeds")) {
      open(Map.of("feedback", feedback));
      moveFor(1000, FIST);
      Map<String, Object> details = drive.details();
      assertThat(details).containsEntry("limited", List.of("middle"));
      assertThat(details.containsKey("speedsDegPerS")).isEqualTo(feedback.contains("speeds"));
      if (feedback.contains("currents")) {
        assertThat(details.get("currentsA")).asInstanceOf(MAP).containsEntry("middle", 0.5);
      }
      if (feedback.contains("touch")) {
        assertThat(details.get("touch"))
            .asInstanceOf(MAP)
            .containsEntry("middle", List.of(0, 2500, 0, 0, 0, 0));
      }
      drive.close();
    }
  }

  @Test
  void afterALapseTheOldTargetsAreNotSentAgain() throws IOException {
    open(Map.of());
    moveFor(1000, FIST);
    clock.advanceMs(600);
    assertThatThrownBy(drive::hold).hasMessageContaining("too long");
    assertThatThrownBy(drive::hold).hasMessageContaining("too long");
    drive.close();
    open(Map.of());
    holdFor(100);
    assertThat(hand.timeouts()).isOne();
    assertThat(located()).containsOnly(0);
  }

  @Test
  void silenceAndWrongSetUpsAreExplained() throws IOException {
    open(Map.of());
    hand.deafen(true);
    assertThatThrownBy(() -> holdFor(110)).hasMessageContaining("stopped answering");
    drive.close();
    assertThatThrownBy(() -> open(Map.of())).hasMessageContaining("We16");
    hand.deafen(false);
    assertThatThrownBy(() -> open(Map.of("address", 81))).hasMessageContaining("address");
    hand.stuffReplies(false);
    assertThatThrownBy(() -> open(Map.of())).hasMessageContainingAll("not understood", "We46");
    assertThatThrownBy(() -> open(Map.of("port", "auto"))).hasMessageContaining("efferent devices");
    assertThat(cable.isOpen()).isFalse();
  }

  @Test
  void rangesThatTheHandLacksAreRefused() {
    for (String closed : List.of("90,90", "101", "-90", "0")) {
      assertThatThrownBy(() -> open(Map.of("closed.deg", closed)))
          .isInstanceOf(RefusedException.class)
          .hasMessageStartingWith("closed.deg");
    }
  }

  @Test
  void anyDamageToRepliesIsRiddenOutOrEndsInAFaultAndNoTargetLeavesItsRange() throws IOException {
    Random random = new Random(6);
    int faults = 0;
    for (int trial = 0; trial < 200; trial++) {
      cable.chunk(1 + random.nextInt(80));
      open(Map.of());
      cable.damage(Math.pow(10, random.nextDouble(-4, 0)), 0);
      try {
        moveFor(300, random.nextFloat(), random.nextInt(2), STAY, 0, 1, random.nextFloat());
      } catch (IOException lost) {
        assertThat(lost).hasMessageContaining("stopped answering");
        faults++;
      }
      drive.close();
      cable.damage(0, 0);
    }
    assertThat(faults).isBetween(20, 180);
    for (int motor = 0; motor < 5; motor++) {
      assertThat(hand.targets().least(motor)).isNotNegative();
      assertThat(hand.targets().most(motor)).isLessThanOrEqualTo(motor == 4 ? 60 : 90);
    }
  }

  private void open(Map<String, Object> settings) throws IOException {
    Map<String, Object> all = new HashMap<>(settings);
    all.putIfAbsent("port", cable.port());
    drive = driver.open(Settings.bind(AbilityHand.Config.class, all), clock);
  }

  private double[] angles() {
    ports.advance();
    return IntStream.range(0, 6).mapToDouble(hand::degrees).toArray();
  }

  private float[] located() throws IOException {
    float[] positions = new float[6];
    drive.locate(positions);
    return positions;
  }

  /** Moves as the gate would, from where the hand says that it is. */
  private void moveFor(int ms, float... targets) throws IOException {
    float[] gate = located();
    for (int t = 0; t < ms; t += 10) {
      clock.advanceMs(10);
      for (int a = 0; a < gate.length; a++) {
        float from = Math.max(0, Math.min(1, gate[a]));
        float to = Float.isNaN(targets[a]) ? from : targets[a];
        gate[a] = Math.max(from - 0.015f, Math.min(from + 0.015f, to));
      }
      drive.move(gate, "");
    }
  }

  private void holdFor(int ms) throws IOException {
    for (int t = 0; t < ms; t += 10) {
      clock.advanceMs(10);
      drive.hold();
    }
  }

  @Test
  void aBlockedFingerOpensFromWhereItIs() throws IOException {
    hand.block(0, 45);
    open(Map.of());
    moveFor(1000, FIST);
    moveFor(200, 1, 0.98f, 1, 1, 1, 1);
    assertThat(hand.degrees(0)).as("a tremble keeps the grip").isEqualTo(45);
    moveFor(150, 1, 0, 1, 1, 1, 1);
    // From the old target of 90 degrees, it would take 333 ms to begin.
    assertThat(hand.degrees(0)).isBetween(20.0, 35.0);
  }
}
