package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in's whole life, from its first file to its removal from a running pipeline. */
class PluginTest {
  private static final String TYPE = "edu.lab.my-grip";

  @TempDir Path folder;

  @Test
  void aGeneratedPluginIsDroppedInSwappedToUpdatedAndRemoved() throws IOException {
    try (User user = new User(folder)) {
      user.run("new-plugin", "My grip", "--package", "edu.lab");
      Path project = folder.resolve("My grip");
      byte[] first = build(project, user);
      Path source = project.resolve("src/main/java/edu/lab/MyGripDecoder.java");
      Files.writeString(source, Files.readString(source).replace("\"fist\"", "\"pinch\""));
      byte[] second = build(project, user, "-Dmaven.test.skip");
      Path jar = user.home().resolve("plugins/my-grip.jar");

      Launch demo = user.quickDemo();
      demo.awaitStatus("state", "armed");
      Files.write(jar, first);
      demo.await("the plug-in", () -> demo.err().contains("Started the plug-in " + TYPE));
      Map<String, ?> entry = Map.of("id", "mine", "type", TYPE, "settings", Map.of("level", -1e9));
      assertThat(demo.send("POST", "/api/pipeline/add", Json.write(entry)).statusCode())
          .isEqualTo(200);
      demo.patch("pipeline", Map.of("decoder", "mine"));
      demo.awaitStatus("decoder", "mine");
      demo.awaitStatus("decision", "fist");

      Files.write(jar, Arrays.copyOf(second, second.length / 2));
      demo.await("an alarm", () -> demo.status().get("alarms").toString().contains("half copied"));
      demo.awaitDecision();
      Files.write(jar, second);
      demo.awaitStatus("decision", "pinch");
      demo.awaitStatus("alarms", List.of());
      demo.awaitStatus("state", "armed");
      assertThat(demo.err()).doesNotContain("has stopped");

      Files.delete(jar);
      demo.await("a reason", () -> demo.status().get("reason").toString().contains(TYPE));
      assertThat(demo.status()).containsEntry("state", "safe");
      demo.patch("pipeline", Map.of("decoder", "lda"));
      demo.awaitStatus("state", "armed");
      assertThat(demo.interrupt()).isZero();

      Files.write(jar, first);
      assertThat(user.run("check", project.resolve("profile.json"))).contains("mine");
    }
  }

  /** Builds it with the Maven and the local repository that run this test. */
  private byte[] build(Path project, User user, String... options) throws IOException {
    Path maven = Path.of(System.getProperty("maven.home"), "bin", "mvn");
    String repository = "-Dmaven.repo.local=" + System.getProperty("localRepository");
    ProcessBuilder command = new ProcessBuilder(maven.toString(), "-B", repository, "package");
    command.command().addAll(List.of(options));
    command.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Launch build = new Launch(command.directory(project.toFile()), folder, user.home());
    assertThat(build.exitStatus()).as(build::out).isZero();
    assertThat(build.out()).doesNotContain("[WARNING]");
    return Files.readAllBytes(project.resolve("target/my-grip.jar"));
  }
}
