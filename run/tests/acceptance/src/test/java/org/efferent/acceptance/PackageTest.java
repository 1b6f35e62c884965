package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageTest {
  @TempDir Path folder;

  @Test
  void aMovedPackageKeepsAChangeAndOutlivesItsLoss() throws IOException {
    try (User user = new User(folder).with("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1")) {
      user.run("package", "emg", "--out", "made");
      Path moved = Files.move(folder.resolve("made"), folder.resolve("on the arm"));
      assertThat(moved.resolve("bundles").toFile().list())
          .noneMatch(name -> name.matches(".*(djl|matlab|bench|packager|neural|ilimb).*"));
      user.from(moved);

      Launch first = user.start("--port", 0);
      for (int length = 242; length <= 247; length++) {
        assertThat(first.patch("window", Map.of("length.ms", length)).statusCode()).isEqualTo(200);
        assertThat(latest(user))
            .as("on disk when answered")
            .content()
            .contains("\"length.ms\": " + length);
      }
      assertThat(first.interrupt()).isZero();

      Launch second = user.start("--port", 0);
      assertThat(second.send("GET", "/api/profile", "").body()).contains("247");
      second.kill();

      Files.writeString(latest(user), "{\"version\": 1, \"prof");
      Launch third = user.start("--port", 0);
      assertThat(String.valueOf(third.status().get("alarms"))).contains("last good", "latest.json");
      assertThat(third.send("GET", "/api/profile", "").body()).contains("247");
    }
  }

  private static Path latest(User user) throws IOException {
    try (Stream<Path> packages = Files.list(user.home().resolve("packages"))) {
      return packages.findAny().orElseThrow().resolve("latest.json");
    }
  }
}
