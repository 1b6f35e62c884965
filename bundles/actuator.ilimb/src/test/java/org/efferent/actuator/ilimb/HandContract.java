package org.efferent.actuator.ilimb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Settings;
import org.efferent.api.device.Drive;
import org.efferent.serial.EmulatedDevice;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the driver and a controller must do together, be that the firmware or its emulator. */
abstract class HandContract {
  private static final int INDEX = 1;

  final FakeClock clock = new FakeClock();
  final FakePorts ports = new FakePorts(clock, 1);
  Drive drive;
  private EmulatedDevice device;
  private String port;

  abstract EmulatedDevice device() throws Exception;

  abstract double finger(int finger);

  abstract boolean isMoving();

  abstract void blockIndexAt(double position);

  @BeforeEach
  void connect() throws Exception {
    device = device();
    port = ports.plugIn(device).port();
    drive = open();
  }

  @Test
  void connectingMovesNothing() throws IOException {
    holdFor(1000);
    for (int f = 0; f < 5; f++) {
      assertThat(finger(f)).isEqualTo(0.5);
    }
  }

  @Test
  void fingersGoToTheirTargetsAndReportThem() throws IOException {
    float[] targets = {1, 0, 0.25f, 0.8f, 0.5f};
    moveFor(1500, targets);

    float[] reported = new float[5];
    drive.locate(reported);
    assertThat(reported).containsExactly(targets, within(0.015f));
    for (int f = 0; f < 5; f++) {
      assertThat(finger(f)).isCloseTo(targets[f], within(0.015));
    }
    assertThat(isMoving()).isFalse();
  }

  @Test
  void aFingerNeverCommandedStaysWhereItWasFound() throws IOException {
    float[] positions = new float[5];
    drive.locate(positions);
    positions[INDEX] = 1;
    for (int t = 0; t < 1500; t += 10) {
      drive.move(positions, new boolean[] {false, true, false, false, false}, "");
      clock.advanceMs(10);
      ports.advance();
    }
    for (int f = 0; f < 5; f++) {
      assertThat(finger(f)).isEqualTo(f == INDEX ? 1 : 0.5);
    }
  }

  @Test
  void holdingStopsAFingerOnItsWay() throws IOException {
    moveFor(200, 1, 1, 1, 1, 1);
    holdFor(20);
    double stopped = finger(0);
    holdFor(3000);
    assertThat(finger(0)).isEqualTo(stopped).isBetween(0.65, 0.85);
  }

  @Test
  void aBlockedFingerIsSwitchedOffUntilItIsOpened() throws IOException {
    blockIndexAt(0.6);
    moveFor(400, 0.5f, 1, 0.5f, 0.5f, 0.5f);
    assertThat(isMoving()).isFalse();
    assertThat(drive.details()).containsEntry("stalled", List.of("index"));

    moveFor(2000, 0.5f, 0, 0.5f, 0.5f, 0.5f);
    assertThat(finger(INDEX)).isZero();
  }

  @Test
  void aSilentComputerStopsTheMotorsAndMustGreetAgain() throws IOException {
    moveFor(20, 1, 1, 1, 1, 1);
    clock.advanceMs(201);
    ports.advance();
    assertThat(isMoving()).isFalse();

    double stopped = finger(0);
    assertThatThrownBy(() -> moveFor(50, 0, 0, 0, 0, 0)).hasMessageContaining("lost the link");
    assertThat(finger(0)).isEqualTo(stopped);

    drive.close();
    drive = open();
    moveFor(1500, 0, 0, 0, 0, 0);
    assertThat(finger(0)).isZero();
  }

  @Test
  void garbageAndOldOrDamagedCommandsMoveNothing() throws IOException {
    Random random = new Random(2);
    holdFor(1000);
    for (int trial = 0; trial < 200; trial++) {
      int sent = ((Number) drive.details().get("sent")).intValue();
      float[] fist = {1, 1, 1, 1, 1};
      byte[] garbage = new byte[1 + random.nextInt(40)];
      random.nextBytes(garbage);
      byte[] old = new IlimbFrames().command(IlimbFrames.MOVE, sent - random.nextInt(20), fist);
      byte[] damaged = new IlimbFrames().command(IlimbFrames.MOVE, sent + 1, fist);
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      for (byte[] bytes : List.of(garbage, old, damaged)) {
        device.receive(bytes, 0, bytes.length, clock.nanos());
      }
      holdFor(10);
    }
    assertThat(finger(0)).isEqualTo(0.5);
  }

  Drive open() throws IOException {
    return new Ilimb(ports).open(Settings.bind(Ilimb.Config.class, Map.of("port", port)), clock);
  }

  void moveFor(int ms, float... targets) throws IOException {
    for (int t = 0; t < ms; t += 10) {
      drive.move(targets, "");
      clock.advanceMs(10);
      ports.advance();
    }
  }

  void holdFor(int ms) throws IOException {
    for (int t = 0; t < ms; t += 10) {
      drive.hold();
      clock.advanceMs(10);
      ports.advance();
    }
  }
}
