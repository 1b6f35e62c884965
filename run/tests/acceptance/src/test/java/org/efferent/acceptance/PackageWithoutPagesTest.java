package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTTP API stands by itself: it needs nothing from the bundle that holds the pages. */
class PackageWithoutPagesTest {
  @TempDir Path folder;

  @Test
  void statusConfigurationStopAndLogAnswerAndNoPageButTheWearersDoes() throws IOException {
    try (User user = new User(folder)) {
      user.run("package", "emg", "--without-console", "--out", "made");
      Path made = folder.resolve("made");
      user.from(made);

      Launch run = user.start("--port", 0);
      assertThat(run.patch("window", Map.of("length.ms", 242)).statusCode()).isEqualTo(200);
      assertThat(run.send("GET", "/api/profile", "").body()).contains("242");
      assertThat(run.send("POST", "/api/stop", "").statusCode()).isEqualTo(200);
      run.awaitStatus("state", "stopped");
      assertThat(run.send("GET", "/api/log", "").body()).contains("\"events\":[{");
      assertThat(user.run("status", "--json")).contains("\"state\":\"stopped\"");
      assertThat(run.send("GET", "/wearer/", "").statusCode()).isEqualTo(200);
      assertThat(run.send("GET", "/api/wearer/state", "").body()).contains("Stopped");
      for (String absent : List.of("/", "/api/types", "/system/console/configMgr")) {
        assertThat(run.send("GET", absent, "").statusCode()).as(absent).isEqualTo(404);
      }
      assertThat(run.interrupt()).isZero();
      assertThat(run.err()).doesNotContain("Exception");
    }
  }
}
