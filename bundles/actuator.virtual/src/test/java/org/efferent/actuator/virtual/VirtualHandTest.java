package org.efferent.actuator.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class VirtualHandTest {
  private final VirtualHand.Config settings =
      Settings.bind(VirtualHand.Config.class, Map.of("speed", 2));

  @Test
  void armsItselfAndStatesItsSpeed() {
    Limits limits = new VirtualHand().describe(settings);
    assertThat(limits.arming()).isEqualTo(Limits.Arming.AUTOMATIC);
    assertThat(limits.axes()).hasSize(5).startsWith(new Axis("thumb", 0, 1, 2));
  }

  @Test
  void hasTheLimbsJointsAtTheirRest() {
    Map<String, String> elbow =
        Map.of("limb", "wrist.rotation, elbow=straighten/bend 0..120 rest:30");
    assertThat(new VirtualHand().describe(Settings.bind(VirtualHand.Config.class, elbow)).axes())
        .containsExactly(
            new Axis("wrist.rotation", 0, 1, 3, 0.5f), new Axis("elbow", 0, 1, 3, 0.25f));
  }

  @Test
  void aNewHandDoesNotClaimToBeOpen() throws IOException {
    try (Drive hand = new VirtualHand().open(settings, new FakeClock())) {
      float[] found = {1, 1, 1, 1, 1};
      hand.locate(found);
      assertThat(found).containsOnly(1);
    }
  }

  @Test
  void staysWhereItWasMovedAndCountsOnlyRealMoves() throws IOException {
    try (Drive hand = new VirtualHand().open(settings, new FakeClock())) {
      float[] pinch = {1, 0.5f, 0, 0, 0};
      hand.move(pinch, "pinch");
      hand.move(pinch, "pinch");
      assertThat(hand.details()).isEqualTo(Map.of("moves", 1L, "grasp", "pinch"));
      hand.hold();
      float[] found = new float[5];
      hand.locate(found);
      assertThat(found).isEqualTo(pinch);
    }
  }
}
