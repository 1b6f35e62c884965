package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.State;
import org.efferent.lab.online.OnlineTests.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OnlineTestRunnerTest {
  private static Arguments ending(String reason, Consumer<OnlineTestFixture> event) {
    return Arguments.of(reason, event);
  }

  private static Consumer<OnlineTestFixture> setting(String assignment) {
    return fixture -> fixture.runner.configuration(0, OnlineTestFixture.PROFILE.set(assignment));
  }

  static Stream<Arguments> endings() {
    return Stream.of(
        ending("the decoder changed", setting("pipeline.decoder=knn")),
        ending("the model changed", setting("pipeline.model=b.model")),
        ending("the pipeline changed", setting("lda.shrinkage=0.5")),
        ending("the source changed", fixture -> fixture.runner.source(Signal.samples(200, 8))),
        ending("the emergency stop was pressed", b -> b.runner.state(0, State.STOPPED, "")),
        ending(
            "the decisions stopped",
            fixture -> {
              fixture.sleep(11_000_000_000L);
              fixture.runner.caughtUp();
            }));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void anInterruptionKeepsTheTrialsSoFar(
      String reason, Consumer<OnlineTestFixture> event, @TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of("decisions", 2, "repetitions", 3));
    fixture.decide("fist", 4);
    setting("pipeline.shadows=knn").accept(fixture);
    setting("knn.k=3").accept(fixture);
    assertThat(fixture.phase()).isEqualTo("trial");
    event.accept(fixture);
    assertThat(fixture.saved()).containsEntry("complete", false).containsEntry("reason", reason);
    assertThat(fixture.trials()).hasSize(1);
    assertThat(fixture.cue()).isEqualTo(Cue.NONE);
    assertThat(fixture.floor.activity()).isEmpty();
  }

  static Stream<Arguments> refusals() {
    List<String> grip = List.of("fist", "open");
    return Stream.of(
        Arguments.of("fits", grip, Map.of(), "did you mean fitts?"),
        Arguments.of("motion", List.of("fists"), Map.of(), "did you mean fist?"),
        Arguments.of("motion", grip, Map.of("decisions", 1.5), "a whole number from 1 to 1000"),
        Arguments.of("motion", grip, Map.of("dwell.ms", 1), "no setting"),
        Arguments.of("tac", List.of("fist", "fist"), Map.of(), "chosen twice"),
        Arguments.of("tac", List.of("fist"), Map.of(), "give 2, 4 or 6"),
        Arguments.of("tac", grip, Map.of("target.axes", 2), "choose a second"),
        Arguments.of("tac", grip, Map.of("distance", 4), "covers the start"),
        Arguments.of("tac", grip, Map.of("distance", 45), "end of travel"),
        Arguments.of("tac", grip, Map.of("timeout.ms", 2000), "dwell fills"),
        Arguments.of("fitts", grip, Map.of("widths", List.of()), "a list of 1 to 8"),
        Arguments.of("fitts", List.of(), Map.of("repetitions", 20), "this has 480"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aRefusalStartsNothing(
      String test, List<String> moves, Map<String, ?> settings, String why, @TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    assertThatThrownBy(() -> fixture.start(test, moves, settings))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(why);
    assertThat(fixture.cues).isEmpty();
    assertThat(fixture.floor.activity()).isEmpty();
  }

  @Test
  void saysBeforehandWhyItCannotStart(@TempDir Path home) {
    OnlineTestFixture fixture =
        new OnlineTestFixture(home, Signal.named(Kind.CLASSES, 10, List.of("rest", "fist")));
    assertThat(fixture.runner.offers().get(0).refusal()).isEmpty();
    assertThat(fixture.runner.offers().get(1).refusal()).contains("two movements");
    Runnable start = () -> fixture.start("motion", List.of(), Map.of());
    for (Runnable obstacle :
        List.<Runnable>of(
            () -> fixture.floor.take("a calibration"),
            () -> fixture.runner.state(0, State.STOPPED, ""),
            () -> fixture.runner.source(Signal.samples(200, 8)))) {
      obstacle.run();
      assertThatThrownBy(start::run).hasMessage(fixture.runner.offers().get(0).refusal());
    }
  }

  @Test
  void namesStayTextAndNothingIsOverwritten(@TempDir Path home) {
    OnlineTestFixture fixture =
        new OnlineTestFixture(home, Signal.named(Kind.CLASSES, 10, List.of("rest", "@a,b")));
    Request request =
        new Request("motion", "=1+1", "../x", "decoder", List.of(), Map.of("repetitions", 1));
    fixture.runner.start(request);
    fixture.obey();
    assertThat(home.resolve("participants/%3D1%2B1/%2E%2E%2Fx.test.json")).exists();
    assertThat(TrialTable.of(fixture.results.read("=1+1", "../x")).lines().toList().get(1))
        .startsWith("'=1+1,../x,motion,")
        .contains(",\"'@a,b\",true,0,0.1,2,20,20,1,,,,,,");
    assertThatThrownBy(() -> fixture.runner.start(request)).hasMessageContaining("overwritten");
  }

  @Test
  void aResultThatCannotBeSavedIsStillGivenWhole(@TempDir Path home) throws IOException {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of());
    Files.delete(home.resolve("participants/P"));
    Files.writeString(home.resolve("participants/P"), "in the way");
    fixture.obey();
    assertThat(OnlineTestFixture.at(fixture.runner.progress(), "problem").toString())
        .contains("cannot write");
    assertThat(OnlineTestFixture.at(fixture.runner.progress(), "trials", 0, "completed"))
        .isEqualTo(true);
  }

  @Test
  void aResultOfVersionOneIsStillListedAndExported(@TempDir Path home) throws IOException {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of());
    fixture.obey();
    Path stored =
        Path.of(
            System.getProperty("efferent.checkout"),
            "run/tests/compatibility/stored/1/one.test.json");
    Files.copy(stored, home.resolve("participants/P/old.test.json"));

    assertThat(fixture.results.list("P")).hasSize(2).noneMatch(one -> one.containsKey("problem"));
    assertThat(TrialTable.of(fixture.results.read("P", "old")).lines().toList().get(1))
        .startsWith(
            "P,one,motion,2026-12-20T06:40:39Z,true,lda,a.model,decoder,1,400,fist,true,0,0.1,2,20,20,1,");
  }

  @Test
  void aBadFileIsListedWithItsProblem(@TempDir Path home) throws IOException {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("motion", List.of("fist"), Map.of());
    fixture.obey();
    Files.writeString(home.resolve("participants/P/later.test.json"), "{\"version\": 2}");
    Files.writeString(home.resolve("participants/P/cut.test.json"), "{\"version\": 1");
    assertThat(fixture.results.list("P"))
        .filteredOn(result -> !result.containsKey("problem"))
        .extracting(result -> result.get("name"))
        .containsExactly("one");
    assertThatThrownBy(() -> fixture.results.read("P", "later")).hasMessageContaining("version 2");
  }
}
