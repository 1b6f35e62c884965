package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Settings;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.simulation.SimulatedParticipant.Cue;
import org.junit.jupiter.api.Test;

class LimbIntentsTest {
  private static final List<String> LIMB = List.of("hand", "wrist.rotation");
  private static final int PRONATOR = MuscleDrive.MUSCLES;
  private static final int SUPINATOR = PRONATOR + 1;
  private final LimbIntents intents = new LimbIntents(settings(Map.of("limb", LIMB)));

  private static SimulatedSource.Config settings(Map<String, Object> given) {
    return Settings.bind(SimulatedSource.Config.class, given);
  }

  @Test
  void signedEffortsWinOverTheName() {
    MuscleIntent intent = intents.of(new Cue("fist", Map.of("close", 0.0, "pronation", -0.4)));
    assertThat(intent.part(SUPINATOR)).isEqualTo(0.4);
    assertThat(intent.part(PRONATOR)).isLessThan(0.1);
    assertThat(intent.flexes(1)).isFalse();
  }

  @Test
  void aJointsPositionIsAnEffortAwayFromItsRest() {
    assertThat(intents.of(new Cue("", Map.of("wrist.rotation", 0.5))).part(PRONATOR)).isZero();
    MuscleIntent turned = intents.of(new Cue("", Map.of("wrist.rotation", 0.75)));
    assertThat(turned.part(PRONATOR)).isEqualTo(0.5);
    assertThat(turned.flexes(0)).isFalse();
  }

  @Test
  void makesCombinedMovementsAndCocontractionByName() {
    MuscleIntent both = intents.of(new Cue("pinch + Pronation", Map.of()));
    assertThat(both.part(PRONATOR)).isEqualTo(1);
    assertThat(List.of(both.flexes(1), both.flexes(2))).containsExactly(true, false);
    MuscleIntent stiff = intents.of(new Cue("co-contraction", Map.of()));
    assertThat(Math.min(stiff.part(1), stiff.part(1 + Gesture.FINGERS))).isGreaterThan(1);
  }

  @Test
  void rehearsesEveryMovementAtTwoEffortsAndEveryPair() {
    Recording rehearsal =
        new SimulatedSource()
            .rehearsals(
                settings(Map.of("limb", LIMB, "truth", "axes", "repetitions", 1, "rate.hz", 100)))
            .get(0);
    Set<String> seen = new HashSet<>();
    try (Cursor cursor = rehearsal.read()) {
      while (cursor.next()) {
        seen.add(Arrays.toString(cursor.targets()));
      }
    }
    assertThat(rehearsal.targets()).containsExactly("close", "pronation");
    assertThat(seen)
        .contains("[0.0, 0.0]", "[NaN, NaN]", "[-0.5, 0.0]", "[0.0, 1.0]", "[1.0, -1.0]")
        .hasSize(2 + 4 * 2 + 4);
  }

  @Test
  void refusesAMovementThatTheLimbLacks() {
    assertThatThrownBy(
            () -> new SimulatedSource().describe(settings(Map.of("movements", List.of("ulnar")))))
        .hasMessageContaining("add its joint to the pipeline's limb");
  }
}
