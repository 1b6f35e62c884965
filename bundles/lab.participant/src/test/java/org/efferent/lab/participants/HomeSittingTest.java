package org.efferent.lab.participants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.sitting.Provenance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeSittingTest {
  @TempDir Path home;
  private SittingFixture lab;

  @BeforeEach
  void start() {
    lab = new SittingFixture(home);
  }

  @Test
  void theParticipantOutlastsARestartUnderOneSpelling() {
    assertThat(lab.sitting.participant()).isEqualTo("guest");
    lab.sitting.choose("Søren Müller");
    lab.sitting.choose(" SOREN  muller");
    lab.restart();
    assertThat(lab.sitting.resolve("")).isEqualTo("Søren Müller");
    assertThat(lab.shelves.participants().toFile().list()).hasSize(1);
    assertThat(lab.holds).isOne();
  }

  @Test
  void aDamagedChoiceIsAnAlarmUntilSomebodyIsChosen() throws IOException {
    Files.writeString(home.resolve("sitting.json"), "{\"version\": 2, \"participant\": \"A\"}");
    lab.restart();
    lab.run(lab.running);
    assertThat(lab.alarm).contains("sitting.json", "choose the participant again");
    lab.sitting.choose("A");
    assertThat(lab.alarm).isEmpty();
  }

  @Test
  void choosingUnloadsOtherPeoplesModelsAndShadows() throws IOException {
    lab.use(lab.put("A/one.model", ""));
    Entry shadow =
        new Entry(
            Branches.TYPE,
            "two",
            Map.of("decoder", "lda", "model", lab.put("A/two.model", "").toString()));
    lab.run(lab.running.with(shadow).merge("pipeline", Map.of("shadows", List.of("two"))));
    lab.sitting.choose("a");
    assertThat(lab.sitting.provenance()).isEqualTo(new Provenance("A", "", "", "one.model", "A"));
    lab.sitting.choose("B");
    assertThat(ProfileModels.all(lab.running)).isEmpty();
    assertThat(lab.running.pipeline().settings())
        .containsEntry("shadows", List.of())
        .containsEntry("calibrate", true);
  }

  @Test
  void aModelThatIsNobodysStaysAndForgetsWhatItLearnt() {
    lab.use(home.resolve("demo/shared.model"));
    lab.sitting.choose("A");
    lab.sitting.choose("a");
    assertThat(lab.sitting.provenance().model()).isEqualTo("shared.model");
    assertThat(lab.resets).isOne();
  }

  @Test
  void anothersModelFromAnyFrontEndIsAnAlarm() throws IOException {
    lab.sitting.choose("B");
    lab.use(lab.put("A/one.model", ""));
    assertThat(lab.alarm).contains("belongs to", "A", "B");
    lab.use(lab.put("B/one.model", ""));
    assertThat(lab.alarm).isEmpty();
  }

  @Test
  void anothersReplayIsRefusedHoweverItsPathIsSpelt() throws IOException {
    Path link = Files.createSymbolicLink(home.resolve("link.xdf"), lab.put("A/one.xdf", ""));
    lab.run(Edits.replaying(lab.running, link));
    assertThatThrownBy(() -> lab.sitting.begin("B", name -> name))
        .hasMessageContaining("return to live");
    assertThat(lab.sitting.<String>begin("a", name -> name)).isEqualTo("A");
  }

  @Test
  void nobodyTakesOverWorkThatIsUnderWay() {
    lab.sitting.choose("A");
    Runnable unwatch = lab.sitting.watch(() -> "a recording");
    assertThatThrownBy(() -> lab.sitting.choose("B"))
        .hasMessageContaining("a recording is under way");
    unwatch.run();
    lab.floor.take("a test");
    assertThatThrownBy(() -> lab.sitting.begin("B", name -> name))
        .hasMessageContaining("a test is under way");
    assertThat(lab.sitting.<String>begin("", name -> name)).isEqualTo("A");
  }

  @Test
  void aRefusedStartLeavesTheParticipant() {
    lab.sitting.choose("A");
    assertThatThrownBy(() -> lab.sitting.beginWork("B", name -> Shelves.spell("")))
        .hasMessageContaining("empty");
    lab.restart();
    assertThat(lab.sitting.participant()).isEqualTo("A");
  }
}
