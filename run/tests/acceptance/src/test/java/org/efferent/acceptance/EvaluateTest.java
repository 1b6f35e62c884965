package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cross-validating from the command line. */
class EvaluateTest {

  @Test
  void aProfileIsScoredAndReported(@TempDir Path folder) throws IOException {
    Takes.write(folder.resolve("take.csv"), 3, 12, 1);
    try (User user = new User(folder)) {
      assertThat(user.run("features", "emg", "take.csv", "--out", "x")).contains("take.npz");
      assertThat(user.run("evaluate", "emg", "--data", "take.csv", "--folds", 2, "--out", "out"))
          .contains("2 folds, split by repetition (8 in all)", "response delay")
          .containsPattern("accuracy % +(9\\d|100)\\.");
    }
    assertThat(Json.readObject(Files.readAllBytes(folder.resolve("out/evaluation.json"))))
        .containsEntry("version", 1);
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("<svg", "close")
        .containsPattern("Efferent \\d.*, \\d{4}-\\d\\d-\\d\\d. Recordings at \\d+ Hz");
    assertThat(folder.resolve("out/figures").toFile().list())
        .contains("emg-confusion.svg", "emg-confusion.csv", "profiles-by-fold.svg");
  }
}
