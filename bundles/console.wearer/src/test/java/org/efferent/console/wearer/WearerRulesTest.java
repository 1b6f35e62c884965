package org.efferent.console.wearer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.Increase;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.calibration.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WearerRulesTest {
  @TempDir Path folder;

  private static Status held(String fault, List<Increase> increased, String... alarms) {
    return new Status(
        State.DISARMED,
        "",
        "",
        false,
        "",
        List.of(),
        "",
        new Status.Counts(0, 0, 0, 0, 0, new Status.Latency(0, 0, 0)),
        List.of(),
        List.of(alarms),
        Map.of(),
        new Status.Health(fault, false, 0, 0, 0, 0, increased, -1, List.of()));
  }

  @Test
  void aWearerCannotStartWhatTheClinicMustCheck() {
    Status ready = held("", List.of(), "the disk is full");
    assertThat(PlainState.of(ready, false, false).canStart()).isTrue();
    assertThat(
            List.of(
                PlainState.of(ready, true, false),
                PlainState.of(ready, false, true),
                PlainState.of(held("electrode-loose", List.of()), false, false),
                PlainState.of(
                    held(
                        "",
                        List.of(new Increase("stimulator", "current.ma", "10", "20", "mA", ""))),
                    false,
                    false),
                PlainState.of(
                    held("", List.of(), "fell back on it, so check the settings before arming"),
                    false,
                    false)))
        .noneMatch(PlainState::canStart);
  }

  private static String verdict(Map<String, Double> heldOut, Map<String, Double> before) {
    return Recalibration.verdict(
        new Report(
            1,
            "",
            "classes",
            "",
            List.of(),
            "",
            "accuracy",
            heldOut,
            before,
            Map.of(),
            List.of(),
            List.of(),
            List.of()));
  }

  @Test
  void aModelMustDoWellAndNoWorse() {
    assertThat(verdict(Map.of("accuracy", 0.9), Map.of())).isEqualTo("good");
    assertThat(verdict(Map.of("accuracy", 0.9), Map.of("accuracy", 0.904))).isEqualTo("good");
    assertThat(verdict(Map.of("accuracy", 0.9), Map.of("accuracy", 0.92))).isEqualTo("worse");
    assertThat(verdict(Map.of("accuracy", 0.69), Map.of("accuracy", 0.3))).isEqualTo("poor");
    assertThat(verdict(Map.of(), Map.of())).isEqualTo("poor");
  }

  private static Profile running(Path model, String decoder) {
    return new Profile(
        List.of(
            new Entry(
                Profile.PIPELINE,
                "pipeline",
                Map.of("model", model.toString(), "decoder", decoder))));
  }

  @Test
  void theClinicsModelOutlastsTwoRecalibrationsAndAMoveOfThePackage() throws IOException {
    Path first = folder.resolve("first.model");
    Path second = folder.resolve("second.model");
    Profile clinic = running(folder.resolve("old/me.model"), "lda");
    ClinicModels models = new ClinicModels(folder.resolve("notes"), folder.resolve("old"));
    models.note(clinic, first);
    models.note(running(first, "knn"), second);
    assertThat(models.isOwn(clinic)).isFalse();

    ClinicModels moved = new ClinicModels(folder.resolve("notes"), folder);
    assertThatThrownBy(() -> moved.restored(running(second, "knn")))
        .hasMessageContaining("not on this device");
    Path model = Files.createFile(folder.resolve("me.model"));
    assertThat(moved.restored(running(second, "knn"))).isEqualTo(running(model, "lda"));
  }
}
