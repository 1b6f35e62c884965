package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recording a live run. */
class RecordTest {
  private static final String LDA = "--set=pipeline.decoder=lda";

  @TempDir Path folder;

  @Test
  void aRecordingGivesItsRunsDecisionsAndOutlivesAKill() throws IOException {
    try (User user = new User(folder)) {
      Launch demo = user.quickDemo("--record", "a.xdf", "--decisions", "live.csv");
      demo.send("POST", "/api/cue", "{\"label\": \"fist\"}");
      demo.await("40 decisions", () -> demo.count("decisions") >= 40);
      demo.send("POST", "/api/stop", "");
      demo.awaitDecision();
      long lost = demo.count("lostSamples");
      assertThat(demo.interrupt()).as(demo::err).isZero();
      assertThat(Files.readString(folder.resolve("a.xdf"), ISO_8859_1))
          .contains("efferent.pipeline~pipeline", "stopped: ", "speed:thumb");

      Path model;
      try (Stream<Path> models = Files.list(user.home().resolve("demo"))) {
        model = models.findFirst().orElseThrow();
      }
      user.run("decode", "emg", "a.xdf", "--model", model, LDA, "--out", "out");
      assertThat(Files.readString(folder.resolve("out/a.csv")))
          .as("with %d samples lost", lost)
          .startsWith(Files.readString(folder.resolve("live.csv")));
      assertThat(user.refused("run", "emg", "--model", model, "--record", "a.xdf"))
          .contains("never overwritten");

      Launch run =
          user.start("run", "emg", "--model", model, LDA, "--record", "b.xdf", "--port", 0);
      run.send("POST", "/api/cue", "{\"label\": \"fist\"}");
      long cued = run.count("decisions");
      run.await("two more seconds", () -> run.count("decisions") >= cued + 40);
      long read = run.count("samples");
      run.kill();
      Map<String, Object> info =
          Json.readObject(user.run("info", "b.xdf", "--json").getBytes(UTF_8));
      assertThat(info).containsEntry("labels", List.of("fist"));
      assertThat(((Number) info.get("samples")).longValue())
          .isGreaterThanOrEqualTo(read - ((Number) info.get("rate")).longValue());
    }
  }
}
