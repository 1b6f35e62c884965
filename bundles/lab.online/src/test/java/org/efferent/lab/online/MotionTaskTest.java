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
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    bench.start(
        "motion", List.of("fist"), Map.of("decisions", 4, "repetitions", 2, "timeout.ms", 2000));
    bench.decide("Rest", 3);
    bench.decide("pinch", 2);
    bench.decide("fist", 3);
    bench.decide("Rest", 2);
    bench.decide("fist", 1);
    bench.decide("open", 20);
    assertThat(bench.phase()).isEqualTo("trial");
    bench.decide("open", 1);

    assertThat(number(bench.trials(), 0, "onsetSeconds")).isEqualTo(0.3);
    assertThat(at(bench.saved(), "measures"))
        .isEqualTo(
            Map.of(
                "trials", 2,
                "completionRate", 0.5,
                "selectionSeconds", 0.3,
                "completionSeconds", 0.8,
                "accuracy", 4 / 8.0));
    assertThat(bench.saved()).containsEntry("complete", true).containsEntry("model", "a.model");
    assertThat(bench.cue()).isEqualTo(Cue.NONE);
    assertThat(bench.floor.activity()).isEmpty();
  }

  @Test
  void restsAndCountsDownBeforeItAsks(@TempDir Path home) {
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    bench.start("motion", List.of("fist"), Map.of("rest.ms", 200, "countdown.ms", 300));
    bench.decide("fist", 1);
    assertThat(bench.phase()).isEqualTo("rest");
    bench.decide("fist", 3);
    assertThat(bench.phase()).isEqualTo("countdown");
    assertThat(bench.cue().label()).isEqualTo("Rest");
    bench.decide("fist", 1);
    assertThat(bench.cue().label()).isEqualTo("fist");
    assertThat(number(bench.examiner.progress(), "scene", "share")).isZero();
  }

  @Test
  void theSeedFixesTheOrderAndEachRoundHasEveryMovement(@TempDir Path home) {
    List<Object> order = order(home.resolve("a"), 1);
    assertThat(order).isEqualTo(order(home.resolve("b"), 1)).isNotEqualTo(order(home, 2));
    assertThat(order.subList(4, 8)).containsExactlyInAnyOrder("open", "pinch", "fist", "point");
  }

  private static List<Object> order(Path home, int seed) {
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    bench.start("motion", List.of(), Map.of("seed", seed, "repetitions", 3, "decisions", 1));
    bench.obey();
    return bench.trials().stream().map(trial -> at(trial, "condition")).toList();
  }

  @Test
  void aFingerIsRightOnlyAlone(@TempDir Path home) {
    OnlineTestFixture bench = new OnlineTestFixture(home, Signal.named(Kind.ACTIVATIONS, 10, List.of("thumb", "index")));
    bench.start("motion", List.of("index"), Map.of("decisions", 2));
    assertThat(bench.cue()).isEqualTo(new Cue("index", Map.of("thumb", 0.0, "index", 1.0)));
    bench.decide("thumb+index", 3);
    bench.decide("index", 2);
    assertThat(number(bench.saved(), "measures", "accuracy")).isEqualTo(2 / 5.0);
  }

  @Test
  void canReadTheControlStagesInsteadOfTheDecoder(@TempDir Path home) {
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    Signal commands = new CommandLayout(List.of("index"), List.of("open", "fist")).signal(10);
    bench.examiner.command(commands, 200, new float[4]);
    bench.examiner.start(
        OnlineTestFixture.request("motion", "control", List.of("fist"), Map.of("decisions", 1)));
    for (int i = 0; i < 4; i++) {
      bench.decide("fist", 1);
      bench.examiner.command(
          commands, bench.index, i < 3 ? new float[4] : new float[] {1, 1, 0, 1});
    }
    assertThat(number(bench.trials(), 0, "onsetSeconds")).isEqualTo(0.2);
  }

  @Test
  void aTrialThatLosesSignalIsMadeAgain(@TempDir Path home) {
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    bench.start("motion", List.of("fist"), Map.of("decisions", 3));
    bench.decide("fist", 2);
    bench.index += 4000;
    bench.obey();
    assertThat(number(bench.saved(), "repeated")).isEqualTo(1);
    assertThat(number(bench.saved(), "measures", "completionSeconds")).isEqualTo(0.3);
  }

  @Test
  void onlyATrialThatKeepsLosingSignalEndsTheTest(@TempDir Path home) {
    OnlineTestFixture bench = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    bench.start("motion", List.of("fist"), Map.of("decisions", 1, "repetitions", 3));
    for (int gaps : new int[] {5, 6}) {
      for (int gap = 0; gap < gaps; gap++) {
        bench.index += 4000;
        bench.decide("Rest", 1);
      }
      bench.decide("fist", 2);
    }
    assertThat(bench.saved()).containsEntry("reason", "the signal kept breaking off");
    assertThat(bench.trials()).hasSize(1);
  }
}
