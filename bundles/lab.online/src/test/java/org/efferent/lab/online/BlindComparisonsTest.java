package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.lab.online.OnlineTestFixture.PROFILE;
import static org.efferent.lab.online.OnlineTestFixture.at;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Profiles;
import org.efferent.lab.online.OnlineTests.Request;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlindComparisonsTest {
  private static final List<String> BOTH = List.of("decoder lda", "decoder knn");

  @TempDir Path home;
  private OnlineTestFixture fixture;
  private BlindComparisons comparisons;
  private Profile running = PROFILE;
  private String broken = "";

  @BeforeEach
  void open() {
    fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    Map<String, Profile> contenders =
        Map.of(
            "decoder lda",
            PROFILE,
            "decoder knn",
            PROFILE.merge("pipeline", Map.of("decoder", "knn")));
    comparisons =
        new BlindComparisons(
            fixture.runner,
            fixture.results,
            participant -> contenders,
            () -> running,
            edit -> run(edit.apply(running)));
  }

  private void run(Profile next) {
    if (TestedPipeline.of(next).decoder().equals(broken)) {
      throw new RefusedException("its model does not fit");
    }
    running = next;
    fixture.runner.configuration(fixture.index, next);
    fixture.decide("", 3);
  }

  private void start(String participant) {
    Map<String, ?> settings = Map.of("repetitions", 1, "rest.ms", 0, "countdown.ms", 0);
    comparisons.start(
        new Request("motion", participant, "one", "", List.of(), settings), BOTH, 0, "");
  }

  private String decoder() {
    return TestedPipeline.of(running).decoder();
  }

  @Test
  void eachContenderDoesTheSameTestUnnamedAndTheNextPersonHasTheOtherOrder() {
    start("P");
    assertThat(decoder()).isEqualTo("knn");
    assertThat(fixture.runner.progress().toString()).doesNotContain("knn", "lda", "a.model");
    fixture.obey();
    assertThat(comparisons.progress()).isEqualTo(new TestComparisons.Progress("one", 2, 1));
    assertThat(fixture.results.list("P")).hasSize(1).allMatch(comparisons::hides);
    comparisons.next("");
    fixture.obey();
    assertThatThrownBy(() -> comparisons.next("")).hasMessageContaining("finish the comparison");
    comparisons.finish();

    assertThat(fixture.results.list("P")).hasSize(2).noneMatch(comparisons::hides);
    Map<String, Object> first = fixture.results.read("P", "one A");
    Map<String, Object> second = fixture.results.read("P", "one B");
    assertThat(List.of(at(first, "decoder"), at(second, "decoder"))).containsExactly("knn", "lda");
    assertThat(at(second, "settings")).isEqualTo(at(first, "settings"));
    assertThat(TrialTable.of(second))
        .contains("comparison.place")
        .endsWith(",one,decoder lda,2,1\n");

    start("Q");
    assertThat(decoder()).isEqualTo("lda");
  }

  @Test
  void aTestCutShortIsMadeAgainAndGivingUpBringsBackTheDecoder() {
    start("P");
    assertThatThrownBy(() -> comparisons.next("")).hasMessageContaining("a test is under way");
    assertThatThrownBy(() -> start("P")).hasMessageContaining("a comparison is under way");
    fixture.runner.end("the emergency stop was pressed");
    comparisons.next("");
    assertThat(decoder()).isEqualTo("knn");
    comparisons.finish();
    assertThat(decoder()).isEqualTo("lda");
    assertThat(fixture.floor.activity()).isEmpty();
    assertThat(fixture.results.list("P").stream().map(result -> result.get("name")))
        .containsExactlyInAnyOrder("one A", "one A-2");
  }

  @Test
  void aContenderThatCannotRunIsRefusedBeforeAnyTrial() {
    broken = "knn";
    assertThatThrownBy(() -> start("P")).hasMessage("decoder knn: its model does not fit");
    assertThat(comparisons.progress().tests()).isZero();
    assertThat(fixture.results.list("P")).isEmpty();
  }

  @Test
  void aSavedProfileContendsOnlyForTheOwnerOfItsModel() throws IOException {
    Path model = fixture.results.shelves().file("P", "own", "model");
    Files.createDirectories(model.getParent());
    Files.writeString(model, "");
    Profiles profiles = new Profiles(Files.createDirectory(home.resolve("shipped")), home);
    profiles.save(PROFILE.merge("pipeline", Map.of("model", model.toString())), "own", "", false);
    profiles.save(PROFILE.merge("pipeline", Map.of("model", "")), "untrained", "", false);
    ComparedProfiles compared = new ComparedProfiles(profiles, fixture.results.shelves());
    assertThat(compared.of("P", PROFILE, List.of())).containsOnlyKeys("profile own");
    assertThat(compared.of("Q", PROFILE, List.of())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void everyPlaceAndEverySuccessionIsEquallyCommon(int count) {
    List<Integer> items = IntStream.range(0, count).boxed().toList();
    List<List<Integer>> orders = BalancedOrders.of(items);
    List<String> places = new ArrayList<>();
    List<String> successions = new ArrayList<>();
    for (List<Integer> order : orders) {
      assertThat(order).containsExactlyInAnyOrderElementsOf(items);
      items.forEach(place -> places.add(order.get(place) + " at " + place));
      items.subList(1, count).forEach(i -> successions.add(order.get(i - 1) + " " + order.get(i)));
    }
    int each = orders.size() / count;
    assertThat(places).allMatch(one -> Collections.frequency(places, one) == each);
    assertThat(successions).allMatch(one -> Collections.frequency(successions, one) == each);
  }
}
