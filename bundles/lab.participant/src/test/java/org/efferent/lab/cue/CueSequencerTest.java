package org.efferent.lab.cue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.engine.Cue;
import org.efferent.lab.Floor;
import org.junit.jupiter.api.Test;

class CueSequencerTest {
  private static final Cue FIST = new Cue("fist", Map.of());

  private final Floor floor = new Floor();

  @Test
  void itClearsItsCueBeforeAnotherMayCueAndThenGivesNoMore() {
    List<String> shown = new ArrayList<>();
    CueSequencer cues =
        new CueSequencer(floor, "a test", cue -> shown.add(floor.activity() + ":" + cue.label()));

    cues.give(FIST);
    cues.close();
    cues.give(FIST);
    cues.close();

    assertThat(shown).containsExactly("a test:fist", "a test:");
    assertThat(floor.activity()).isEmpty();
  }

  @Test
  void aDisplayThatFailsDoesNotKeepOthersFromCueing() {
    CueSequencer cues =
        new CueSequencer(
            floor,
            "a test",
            cue -> {
              throw new IllegalStateException("gone");
            });

    assertThatThrownBy(cues::close).hasMessage("gone");
    assertThat(floor.activity()).isEmpty();
  }
}
