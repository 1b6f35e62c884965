package org.efferent.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users made with the first release: a plug-in and its model, a home folder, an evaluation.
 */
class ReleasedFilesTest {
  private static final Path STORED =
      Path.of(System.getProperty("efferent.checkout"), "run/tests/compatibility/stored/1");
  private static final Path SIGNAL = STORED.resolve("labelled.csv");

  @TempDir Path folder;
  private User user;

  @BeforeEach
  void start() {
    user = new User(folder);
  }

  @AfterEach
  void end() {
    user.close();
  }

  @Test
  void aReleasedPluginTrainsAndDecidesAsItDid() throws IOException {
    store("plugin/example.jar", "plugins/example.jar");
    Path profile = STORED.resolve("plugin/profile.json");
    user.run("train", profile, SIGNAL, "--model", "new.model");
    for (Path model :
        List.of(folder.resolve("new.model"), STORED.resolve("plugin/trained.model"))) {
      Path out = folder.resolve("decided-by-" + model.getFileName());
      user.run("decode", profile, SIGNAL, "--model", model, "--out", out);
      assertThat(decisions(out.resolve("labelled.csv")))
          .isEqualTo(decisions(STORED.resolve("plugin/expected.csv")));
    }
  }

  @Test
  void aReleasedHomeFolderOpensWhole() throws IOException {
    List<String> files =
        List.of("trained.model", "recording.xdf", "one.calibration.json", "one.test.json");
    for (String file : files) {
      store(file, "participants/p01/" + file);
    }
    store("profile.json", "profiles/kept.json");

    Launch demo = user.quickDemo();
    assertThat(demo.send("GET", "/api/profiles", "").body()).contains("\"kept\"");
    demo.await(
        "the participant's files",
        () -> {
          String library = demo.send("GET", "/api/library?participant=p01", "").body();
          return library.contains("trained.model") && library.contains("recording.xdf");
        });
    assertThat(demo.send("GET", "/api/test/results?participant=p01", "").body()).contains("one");
    for (String file : files) {
      assertThat(user.home().resolve("participants/p01/" + file))
          .hasSameBinaryContentAs(STORED.resolve(file));
    }
  }

  @Test
  void aStudyKeepsEveryKeyOfItsResults() throws IOException {
    user.run(
        "evaluate",
        STORED.resolve("profile.json"),
        "--data",
        SIGNAL,
        "--folds=2",
        "--grid=pipeline.decoder=lda;knn",
        "--out",
        "study");
    assertHasKeysOf(
        Json.readObject(Files.readAllBytes(folder.resolve("study/evaluation.json"))),
        Json.readObject(Files.readAllBytes(STORED.resolve("study/evaluation.json"))));
    assertThat(Files.readAllLines(folder.resolve("study/cells.csv")).get(0).split(","))
        .contains(Files.readAllLines(STORED.resolve("study/cells.csv")).get(0).split(","));
  }

  private static void assertHasKeysOf(Object now, Object released) {
    if (released instanceof Map<?, ?> object) {
      object.forEach(
          (key, value) -> {
            assertThat(((Map<?, ?>) now).containsKey(key)).as("key %s", key).isTrue();
            assertHasKeysOf(((Map<?, ?>) now).get(key), value);
          });
    } else if (released instanceof List<?> list && !list.isEmpty()) {
      assertHasKeysOf(((List<?>) now).get(0), list.get(0));
    }
  }

  private void store(String stored, String inHome) throws IOException {
    Path file = user.home().resolve(inHome);
    Files.createDirectories(file.getParent());
    Files.copy(STORED.resolve(stored), file);
  }

  /** Each decision's time and class. */
  private static List<List<String>> decisions(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .map(line -> List.of(line.split(",")).subList(0, 2))
        .toList();
  }
}
