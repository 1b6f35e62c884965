package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.efferent.lab.online.OnlineTestFixture.at;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.engine.Status;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptedTrialTest {
  private static final SignalCondition SOUND = condition("", List.of());
  private static final SignalCondition FLAT = condition("electrode-flat", List.of());

  private final Path home;
  private OnlineTestFixture fixture;
  private String page = "first";

  InterruptedTrialTest(@TempDir Path home) {
    this.home = home;
    fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
  }

  private static SignalCondition condition(String fault, List<String> leftOut) {
    return SignalCondition.of(
        new Status.Health(fault, false, 0, 0, 0, 0, List.of(), -1, leftOut), Map.of(), 250);
  }

  private void start(int repetitions) {
    fixture.condition = SOUND;
    Map<String, ?> settings = Map.of("decisions", 5, "repetitions", repetitions);
    fixture.runner.start(
        OnlineTestFixture.request("motion", "decoder", List.of("fist"), settings), page);
  }

  /** Obeys the cues for some decisions, each of which the page shows if there is one. */
  private void play(int decisions) {
    for (int i = 0; i < decisions; i++) {
      fixture.sleep(100_000_000);
      fixture.decide(fixture.cue().label(), 1);
      fixture.runner.show(page);
    }
  }

  private void assertMadeAgain(String reason) {
    play(20);
    assertThat(fixture.saved()).containsEntry("complete", true).containsEntry("repeated", 1);
    assertThat(at(fixture.saved(), "interruptions"))
        .isEqualTo(List.of(Map.of("trial", 1, "reason", reason)));
    assertThat(at(fixture.trials(), 0, "repeats")).isEqualTo(1);
  }

  @Test
  void aClosedPagePausesTheTestAndItsTrialIsMadeAgain() {
    start(1);
    play(3);
    page = "";
    play(200);
    assertThat(fixture.phase()).isEqualTo("paused");
    assertThat(fixture.cue().label()).isEqualTo("Rest");
    assertThat(fixture.results.list("P")).isEmpty();
    page = "second";
    assertMadeAgain(TrialSupervisor.UNSEEN);
  }

  @Test
  void evenAReloadThatTakesNoTimeCostsTheTrial() {
    start(1);
    play(3);
    page = "second";
    play(10);
    assertMadeAgain(TrialSupervisor.UNSEEN);
  }

  @Test
  void aSecondPageOrAnActuatorsFaultCostsNothing() {
    start(1);
    play(3);
    fixture.runner.show("second");
    fixture.condition = condition("actuator-silent", List.of());
    play(20);
    assertThat(fixture.saved()).containsEntry("complete", true).containsEntry("repeated", 0);
  }

  @Test
  void aFlatElectrodeThatIsNoticedJustAfterATrialStillCostsIt() {
    start(1);
    play(8);
    assertThat(fixture.phase()).isEqualTo("rest");
    fixture.condition = FLAT;
    play(30);
    assertThat(fixture.runner.progress()).containsEntry("pausedBy", "an electrode was flat");
    fixture.condition = SOUND;
    assertMadeAgain("an electrode was flat");
  }

  @Test
  void anActuatorsFaultDoesNotHideAnElectrodes() {
    Status.Health health =
        new Status.Health("actuator-failed", false, 0, 0, 0, 0, List.of(), -1, List.of());
    assertThat(SignalCondition.of(health, Map.of("ch1", "railed"), 250).fault())
        .isEqualTo("an electrode was railed");
  }

  @Test
  void aTrialWithoutAnElectrodeSaysSo() {
    start(1);
    play(3);
    fixture.condition = condition("", List.of("ch2"));
    assertMadeAgain("the electrodes in use changed");
    assertThat(at(fixture.trials(), 0, "leftOut")).isEqualTo(List.of("ch2"));
  }

  @Test
  void aKillLeavesTheFinishedTrialsMarkedIncomplete() {
    start(3);
    play(23);
    assertThat(fixture.runner.results("P")).isEmpty();
    OnlineTestFixture restarted = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    assertThat(restarted.runner.results("P")).hasSize(1);
    assertThat(restarted.saved())
        .containsEntry("complete", false)
        .containsEntry("reason", "Efferent ended before the test did");
    assertThat(restarted.trials()).hasSize(2);
    play(20);
    assertThat(fixture.runner.results("P"))
        .singleElement()
        .matches(result -> result.containsValue(true));
    assertThat(fixture.trials()).hasSize(3);
  }

  @Test
  void noSavedTrialOverlapsARandomInterruption() {
    int saved = 0;
    for (int seed = 0; seed < 10; seed++) {
      fixture = new OnlineTestFixture(home.resolve("" + seed), OnlineTestFixture.CLASSES);
      List<Long> spoilt = interruptAtRandom(new Random(seed));
      for (Object trial : fixture.trials()) {
        double start = OnlineTestFixture.number(trial, "startSample");
        double end = start + 2000 * OnlineTestFixture.number(trial, "durationSeconds");
        assertThat(spoilt).as("seed " + seed).noneMatch(index -> index > start && index <= end);
        saved++;
      }
      assertThat(OnlineTestFixture.number(fixture.saved(), "repeated")).isPositive();
    }
    assertThat(saved).isGreaterThan(50);
  }

  /** Gives the samples of the decisions that were not seen, or were made on a flat electrode. */
  private List<Long> interruptAtRandom(Random random) {
    List<Long> spoilt = new ArrayList<>();
    start(20);
    for (int event = 0; event < 15; event++) {
      play(random.nextInt(25));
      boolean flat = random.nextBoolean();
      page = flat ? page : "";
      for (int i = 0, length = 4 + random.nextInt(15); i < length; i++) {
        // The engine takes 250 ms to call an electrode flat.
        fixture.condition = flat && i >= 3 ? FLAT : SOUND;
        play(1);
        spoilt.add(fixture.index);
      }
      fixture.condition = SOUND;
      page = flat ? page : "page " + event;
    }
    return spoilt;
  }

  @Test
  void aPromotedModelIsNamedByItsDecoderAndFile() {
    Entry branch =
        new Entry(Branches.TYPE, "model-1", Map.of("decoder", "knn", "model", "b.model"));
    fixture.runner.configuration(
        0, Branches.using(OnlineTestFixture.PROFILE.with(branch), "model-1"));
    start(1);
    assertThat(fixture.runner.progress())
        .containsEntry("decoder", "knn")
        .containsEntry("model", "b.model");
  }

  @Test
  void theTableHoldsWhatOtherToolsMeasuresNeed() {
    fixture.start(
        "fitts",
        List.of("fist", "open"),
        Map.of("distances", List.of(20), "widths", List.of(10), "dwell.ms", 500));
    String towards = fixture.cue().label();
    // 300 ms of waiting, then six steps of 2.5 % to the target's edge, then the dwell.
    fixture.decide("", 3);
    fixture.decide(towards, 6);
    fixture.decide("", 5);
    fixture.runner.end("it was ended early");
    List<String[]> rows =
        TrialTable.of(fixture.saved()).lines().map(line -> line.split(",", -1)).toList();
    Map<String, String> row = new HashMap<>();
    IntStream.range(0, rows.get(0).length).forEach(c -> row.put(rows.get(0)[c], rows.get(1)[c]));
    assertThat(row)
        .containsEntry("firstMovementSeconds", "0.4")
        .containsEntry("completionSeconds", "0.9")
        .containsEntry("durationSeconds", "1.4")
        .containsEntry("pathLength", "15")
        .containsEntry("centreDistance", "20")
        .containsEntry("setting.dwell.ms", "500")
        .containsEntry("setting.widths", "10");
  }
}
