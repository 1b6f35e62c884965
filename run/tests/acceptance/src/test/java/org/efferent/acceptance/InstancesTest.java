package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starting, finding, stopping and ending live runs. */
class InstancesTest {
  @TempDir Path folder;

  @Test
  void aBusyPortIsRefusedBeforeAnyTraining() throws IOException {
    try (User user = new User(folder);
        ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(user.refused("demo", "--port", taken.getLocalPort()))
          .contains("port " + taken.getLocalPort(), "--port");
      assertThat(user.home().resolve("demo")).doesNotExist();
    }
  }

  @Test
  void commandsFindTheLiveRunsAndStopReachesThemAll() throws IOException {
    try (User user = new User(folder)) {
      Takes.write(folder.resolve("take.csv"), 3, 12, 1);
      user.run("train", "emg", "take.csv", "--model", "m.model");
      Launch first = loop(user);
      Launch second = loop(user);
      first.awaitStatus("state", "armed");
      second.awaitStatus("state", "armed");
      int port = first.address().getPort();
      assertThat(user.refused("arm")).contains(String.valueOf(port), "--port");

      user.run("stop");
      first.awaitDecision();
      assertThat(first.status()).containsEntry("state", "stopped");
      assertThat(second.status()).containsEntry("state", "stopped");
      assertThat(user.run("disarm", "--port", port)).isEqualTo("disarmed\n");

      second.kill();
      assertThat(user.run("status")).containsPattern("state +disarmed");
      assertThat(user.home().resolve("running").toFile().list()).hasSize(1);
      user.run("arm");
      first.awaitStatus("state", "armed");

      assertThat(first.interrupt()).as(first::err).isZero();
      assertThat(Json.readObject(first.out().getBytes(UTF_8))).containsKey("decisions");
      Launch late = user.start("status", "--json");
      assertThat(late.exitStatus()).isEqualTo(1);
      assertThat(late.err()).contains("no pipeline is running");
    }
  }

  @Test
  void aTimedRunEndsByItselfAndLeavesNoCache() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    try (User user = new User(folder).with("EFFERENT_JAVA_OPTS", "-Djava.io.tmpdir=tmp")) {
      Launch demo = user.quickDemo("--for", 0.5, "--json");
      assertThat(demo.exitStatus()).as(demo::err).isZero();
      assertThat(Json.readObject(demo.out().getBytes(UTF_8))).containsEntry("decoder", "lda");
      assertThat(temporary).isEmptyDirectory();
    }
  }

  private static Launch loop(User user) {
    return user.start(
        "run",
        "emg",
        "--model",
        "m.model",
        "--replay",
        "take.csv",
        "--set",
        "source.loop=true",
        "--arm",
        "--json",
        "--port",
        0);
  }
}
