package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageTest {
  private static final String NOT_FOR_A_WEARABLE =
      ".*/(lab/(evaluation|ranking|report|statistics|study)|simulation/devices)/.*";

  @TempDir Path folder;

  @Test
  void aMovedPackageKeepsAChangeAndOutlivesItsLoss() throws IOException {
    try (User user = new User(folder).with("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1")) {
      user.run("package", "emg", "--out", "made");
      Path moved = Files.move(folder.resolve("made"), folder.resolve("on the arm"));
      assertThat(moved.resolve("bundles").toFile().list())
          .noneMatch(name -> name.matches(".*(djl|matlab|bench|packager|neural|ilimb).*"));
      assertThat(classesIn(moved))
          .anyMatch(name -> name.endsWith("/SimulatedSource.class"))
          .noneMatch(name -> name.matches(NOT_FOR_A_WEARABLE));
      for (String notice : List.of("LICENSE", "NOTICE", "licences/README.md")) {
        assertThat(moved.resolve(notice)).isNotEmptyFile();
      }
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

  @Test
  void aPackageForRealDevicesRunsWithNoSimulation() throws IOException {
    try (User user = new User(folder).with("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1")) {
      String port = "source.port=" + folder.resolve("unplugged");
      user.run("package", "emg", "--source", "cyton", "--set", port, "--out", "made");
      assertThat(classesIn(folder.resolve("made")))
          .anyMatch(name -> name.contains("/cyton/"))
          .noneMatch(name -> name.matches(NOT_FOR_A_WEARABLE) || name.contains("/simulation/"));

      user.from(folder.resolve("made"));
      Launch run = user.start("--port", 0);
      assertThat(run.send("GET", "/api/profile", "").body()).contains("efferent.source.cyton");
      for (String route : List.of("/api/pipeline", "/api/calibration")) {
        assertThat(run.send("GET", route, "").statusCode()).as(route).isEqualTo(200);
      }
    }
  }

  private static List<String> classesIn(Path made) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(made.resolve("bundles"), "org.efferent.*")) {
      for (Path jar : jars) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
          zip.stream().map(ZipEntry::getName).forEach(names::add);
        }
      }
    }
    return names;
  }

  private static Path latest(User user) throws IOException {
    try (Stream<Path> packages = Files.list(user.home().resolve("packages"))) {
      return packages.findAny().orElseThrow().resolve("latest.json");
    }
  }
}
