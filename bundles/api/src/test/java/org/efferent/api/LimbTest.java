package org.efferent.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LimbTest {
  @Test
  void shipsTheHandWithAndWithoutAWrist() {
    assertThat(Limb.of().jointNames()).isEqualTo(CommandLayout.FINGERS);
    assertThat(Limb.HAND_AND_WRIST.movementNames())
        .isEqualTo(
            List.of(
                "close",
                "open",
                "pronation",
                "supination",
                "flexion",
                "extension",
                "ulnar",
                "radial"));
    assertThat(Limb.HAND_AND_WRIST.restOf("wrist.deviation")).isEqualTo(0.5f);
    assertThat(Limb.of("hand", "wrist.rotation").joints().size()).isEqualTo(6);
  }

  @Test
  void readsALabsOwnJointsAndGroups() {
    Limb limb = Limb.of("Elbow = straighten/bend|curl 20..140 rest:50", "hook=release/grip a b");
    assertThat(limb.joints().get(0)).isEqualTo(new Limb.Joint("elbow", 20, 140, 0.25f));
    assertThat(limb.jointNames()).isEqualTo(List.of("elbow", "a", "b"));
    assertThat(limb.movement("Curl").orElseThrow().name()).isEqualTo("bend");
  }

  @Test
  void findsCombinedMovementsButNotOpposedOnes() {
    Limb limb = Limb.HAND_AND_WRIST;
    assertThat(limb.movements("Fist + Wrist Supination").stream().map(Limb.Movement::sign).toList())
        .isEqualTo(List.of(1, -1));
    assertThat(limb.movements("open + close")).isEqualTo(List.of());
    assertThat(limb.movements("open + wave")).isEqualTo(List.of());
    assertThat(limb.movements("open +")).isEqualTo(List.of());
  }

  @Test
  void refusesWhatCannotBeALimb() {
    Map.of(
            "foot", "give hand, wrist",
            "elbow=bend", "define a joint like",
            "elbow=a/b 90..0", "no range",
            "elbow=a/b 0..90 rest:100", "no range",
            "elbow=open/b", "is taken",
            "elbow=rest/b", "is taken",
            "thumb=a/b", "joint thumb twice")
        .forEach(
            (item, words) ->
                assertThatThrownBy(() -> Limb.of("hand", item))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(words));
  }
}
