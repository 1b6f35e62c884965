package org.efferent.actuator.ilimb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.devices.ilimb.EmulatedIlimb;
import org.junit.jupiter.api.Test;

class EmulatedHandTest extends HandContract {
  private final EmulatedIlimb hand = new EmulatedIlimb();
  private boolean powered = true;

  @Override
  EmulatedDevice device() {
    return new EmulatedDevice() {
      @Override
      public void receive(byte[] bytes, int offset, int length, long nanos) {
        hand.receive(bytes, offset, powered ? length : 0, nanos);
      }

      @Override
      public void advance(long nanos, Wire out) {
        hand.advance(nanos, out);
      }
    };
  }

  @Override
  double finger(int finger) {
    return hand.finger(finger);
  }

  @Override
  boolean isMoving() {
    return hand.isMoving();
  }

  @Override
  void blockIndexAt(double position) {
    hand.blockIndexAt(position);
  }

  @Test
  void aControllerThatFallsSilentIsNoticedAtTheTimeout() throws IOException {
    moveFor(3000, 1, 1, 1, 1, 1);
    powered = false;
    long began = clock.nanos();
    assertThatThrownBy(() -> moveFor(500, 0, 0, 0, 0, 0)).hasMessageContaining("stopped answering");
    assertThat(clock.nanos() - began).isBetween(100_000_000L, 110_000_000L);

    drive.close();
    assertThatThrownBy(this::open).hasMessageContaining("no i-Limb controller answers");
    powered = true;
    open().close();
  }

  @Test
  void aPortIsNeverGuessed() {
    assertThatThrownBy(
            () -> new Ilimb(ports).open(Settings.bind(Ilimb.Config.class, Map.of()), clock))
        .hasMessageContaining("efferent devices");
  }
}
