package org.efferent.lab.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.State;
import org.efferent.lab.Floor;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class ComparisonCuesTest {
  private final Floor floor = new Floor();
  private final FakeClock clock = new FakeClock();
  private final List<String> shown = new ArrayList<>();
  private final ComparisonCues cues =
      new ComparisonCues(floor, clock, cue -> shown.add(cue.label()));
  private final List<Cue> round =
      ComparisonCues.repertoire(Signal.named(Kind.CLASSES, 20, List.of("fist", "open")));

  @Test
  void aRoundEndsByItselfAndGivesUpTheFloor() {
    cues.start(round);
    assertThat(floor.activity()).isEqualTo("a comparison");
    for (int tick = 0; tick < 100; tick++) {
      clock.sleep(100_000_000);
      cues.caughtUp();
    }
    assertThat(shown).containsExactly("", "fist", "", "open", "");
    assertThat(floor.activity()).isEmpty();
  }

  @Test
  void anEmergencyStopEndsACue() {
    cues.start(round.subList(0, 1));
    cues.state(0, State.STOPPED, "");
    assertThat(shown).containsExactly("fist", "");
    assertThat(cues.prompt().gesture()).isEmpty();
  }

  @Test
  void leavesAnotherActivitysCuesAlone() {
    floor.take("a calibration");
    assertThatThrownBy(() -> cues.start(round)).hasMessageContaining("a calibration");
    cues.end();
    assertThat(shown).isEmpty();
    assertThat(cues.rival()).isEqualTo("a calibration");
  }
}
