package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stop outlasts whatever was begun before it, at the command line and over HTTP. */
@Execution(ExecutionMode.SAME_THREAD)
class StopTest {
  @TempDir static Path folder;
  private static User user;
  private static Launch demo;

  @BeforeAll
  static void start() {
    user = new User(folder);
    demo = user.quickDemo("--set=pipeline.watchdog.ms=5000");
    demo.awaitStatus("state", "armed");
  }

  @AfterAll
  static void end() {
    user.close();
  }

  @ParameterizedTest
  @CsvSource({"arm, armed", "disarm, disarmed"})
  void aCommandLaunchedBeforeAStopLeavesIt(String command, String state, @TempDir Path jdk)
      throws IOException {
    Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        touch "$JAVA_HOME/waiting"
        while [ -e "$JAVA_HOME/waiting" ]; do sleep 0.05; done
        exec "%s/bin/java" "$@"
        """
            .formatted(System.getProperty("java.home")));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    try (User slow = new User(folder).with("JAVA_HOME", jdk.toString())) {
      Launch early = slow.start(command);
      early.await("its script", () -> Files.exists(jdk.resolve("waiting")));
      demo.send("POST", "/api/stop", "");
      Files.delete(jdk.resolve("waiting"));
      assertThat(early.exitStatus()).as(early::out).isEqualTo(2);
      assertThat(early.err()).contains("stop");
    }
    assertThat(demo.status()).containsEntry("state", "stopped");

    demo.send("POST", "/api/stop", "");
    assertThat(user.run(command)).isEqualTo(state + "\n");
  }

  @ParameterizedTest
  @CsvSource({"arm, 1", "arm, 40", "arm, -1", "disarm, 1"})
  void aRequestBegunBeforeAStopLeavesIt(String route, int cut) throws Exception {
    byte[] login = ("admin:" + demo.password()).getBytes(UTF_8);
    byte[] request =
        ("POST /api/%s HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Basic %s\r\n"
                + "Connection: close\r\nContent-Length: 2\r\n\r\n{}")
            .formatted(route, Base64.getEncoder().encodeToString(login))
            .getBytes(UTF_8);
    int early = Math.floorMod(cut, request.length);
    try (Socket socket = new Socket(demo.address().getHost(), demo.address().getPort())) {
      socket.getOutputStream().write(request, 0, early);
      // Nothing tells when the server has read them, so it is given some time.
      for (int i = 0; i < 5; i++) {
        demo.awaitDecision();
      }
      demo.send("POST", "/api/stop", "");
      socket.getOutputStream().write(request, early, request.length - early);
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 409");
    }
    assertThat(demo.status()).containsEntry("state", "stopped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/arm", "/api/disarm"})
  void aRequestThatKnowsOfFewerStopsLeavesTheLast(String route) {
    demo.send("POST", "/api/stop", "");
    assertThat(demo.send("POST", route, "{\"stops\": 0}").statusCode()).isEqualTo(409);
    assertThat(demo.send("POST", route, "{\"stop\": 0}").statusCode()).isEqualTo(400);
    assertThat(demo.status()).containsEntry("state", "stopped");
    String seen = "{\"stops\": " + demo.count("stops") + "}";
    assertThat(demo.send("POST", route, seen).statusCode()).isEqualTo(200);
    assertThat(demo.status()).doesNotContainEntry("state", "stopped");
  }

  @Test
  void aDisarmHoldsWhateverItsBody() {
    assertThat(demo.send("POST", "/api/arm", "{\"increases\": 99}").statusCode()).isEqualTo(409);
    assertThat(demo.send("POST", "/api/arm", "").statusCode()).isEqualTo(200);
    assertThat(demo.send("POST", "/api/disarm", "{now!").statusCode()).isEqualTo(400);
    assertThat(demo.status()).containsEntry("state", "disarmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/arm", "/api/disarm"})
  void aBodyThatIsNoObjectIsIgnored(String route) {
    demo.send("POST", "/api/stop", "");
    assertThat(demo.send("POST", route, " {\"stops\": ").statusCode()).isEqualTo(400);
    assertThat(demo.status()).containsEntry("state", "stopped");
    assertThat(demo.send("POST", route, "now!").statusCode()).isEqualTo(200);
    assertThat(demo.status()).doesNotContainEntry("state", "stopped");
  }

  @Test
  void theStopCommandNeedsNoFramework() throws IOException {
    demo.send("POST", "/api/disarm", "");
    try (User bare = new User(folder)) {
      bare.without("bundles", "framework.properties");
      assertThat(bare.run("stop")).isEqualTo("stopped (port " + demo.address().getPort() + ")\n");
    }
    assertThat(demo.status()).containsEntry("state", "stopped");
  }
}
