package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.efferent.lab.online.OnlineTestFixture.at;
import static org.efferent.lab.online.OnlineTestFixture.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MotionTaskTest {
  @Test
  void timesRunFromTheLastRestAndFailuresCountOnlyInTheRate(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start(
        "motion", List.of("fist"), Map.of("decisions", 4, "repetitions", 2, "timeout.ms", 2000));
    fixture.decide("Rest", 3);
    fixture.decide("pinch", 2);
    fixture.decide("fist", 3);
    fixture.decide("Rest", 2);
    fixture.decide("fist", 1);
    fixture.decide("open", 20);
    assertThat(fixture.phase()).isEqualTo("trial");
    fixture.decide("open", 1);

    assertThat(number(fixture.trials(), 0, "onsetSeconds")).isEqualTo(0.3);
    assertThat(at(fixture.saved(), "measures"))
        .isEqualTo(
            Map.of(
                "trials", 2,
                "completionRate", 0.5,
                "selectionSeconds", 0.3,
                "completionSeconds", 0.8,
                "accuracy", 4 / 8.0));
    assertThat(fixture.saved()).containsEntry("complete", true).containsEntry("model", "a.model");
    assertThat(fixture.cue()).isEqualTo(Cue.NONE);
    assertThat(fixture.floor.activity()).isEmpty();
  }

  @Test
  void restsAndCountsDownBeforeItAsks(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of("rest.ms", 200, "countdown.ms", 300));
    fixture.decide("fist", 1);
    assertThat(fixture.phase()).isEqualTo("rest");
    fixture.decide("fist", 3);
    assertThat(fixture.phase()).isEqualTo("countdown");
    assertThat(fixture.cue().label()).isEqualTo("Rest");
    fixture.decide("fist", 1);
    assertThat(fixture.cue().label()).isEqualTo("fist");
    assertThat(number(fixture.runner.progress(), "scene", "share")).isZero();
  }

  @Test
  void theSeedFixesTheOrderAndEachRoundHasEveryMovement(@TempDir Path home) {
    List<Object> order = order(home.resolve("a"), 1);
    assertThat(order).isEqualTo(order(home.resolve("b"), 1)).isNotEqualTo(order(home, 2));
    assertThat(order.subList(4, 8)).containsExactlyInAnyOrder("open", "pinch", "fist", "point");
  }

  private static List<Object> order(Path home, int seed) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of(), Map.of("seed", seed, "repetitions", 3, "decisions", 1));
    fixture.obey();
    return fixture.trials().stream().map(trial -> at(trial, "condition")).toList();
  }

  @Test
  void aFingerIsRightOnlyAlone(@TempDir Path home) {
    OnlineTestFixture fixture =
        new OnlineTestFixture(home, Signal.named(Kind.ACTIVATIONS, 10, List.of("thumb", "index")));
    fixture.start("motion", List.of("index"), Map.of("decisions", 2));
    assertThat(fixture.cue()).isEqualTo(new Cue("index", Map.of("thumb", 0.0, "index", 1.0)));
    fixture.decide("thumb+index", 3);
    fixture.decide("index", 2);
    assertThat(number(fixture.saved(), "measures", "accuracy")).isEqualTo(2 / 5.0);
  }

  @Test
  void canReadTheControlStagesInsteadOfTheDecoder(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    Signal commands = new CommandLayout(List.of("index"), List.of("open", "fist")).signal(10);
    fixture.runner.command(commands, 200, new float[4]);
    fixture.runner.start(
        OnlineTestFixture.request("motion", "control", List.of("fist"), Map.of("decisions", 1)));
    for (int i = 0; i < 4; i++) {
      fixture.decide("fist", 1);
      fixture.runner.command(
          commands, fixture.index, i < 3 ? new float[4] : new float[] {1, 1, 0, 1});
    }
    assertThat(number(fixture.trials(), 0, "onsetSeconds")).isEqualTo(0.2);
  }

  @Test
  void aTrialThatLosesSignalIsMadeAgain(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of("decisions", 3));
    fixture.decide("fist", 2);
    fixture.index += 4000;
    fixture.obey();
    assertThat(number(fixture.saved(), "repeated")).isEqualTo(1);
    assertThat(number(fixture.saved(), "measures", "completionSeconds")).isEqualTo(0.3);
  }

  @Test
  void onlyATrialThatKeepsLosingSignalEndsTheTest(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of("decisions", 1, "repetitions", 3));
    for (int gaps : new int[] {5, 6}) {
      for (int gap = 0; gap < gaps; gap++) {
        fixture.index += 4000;
        fixture.decide("Rest", 1);
      }
      fixture.decide("fist", 2);
    }
    assertThat(fixture.saved()).containsEntry("reason", "the signal kept breaking off");
    assertThat(fixture.trials()).hasSize(1);
  }
}
