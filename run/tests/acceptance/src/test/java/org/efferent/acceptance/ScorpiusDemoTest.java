package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The default demo from serial bytes to motor commands, with a network small enough for a test. */
@Isolated("an emulated serial line loses bytes on a busy machine")
class ScorpiusDemoTest {
  private static final List<String> SMALL =
      List.of(
          "source.rate.hz=2000",
          "wearer.sittings=2",
          "gru.conv.maps=32",
          "gru.encoder.units=32",
          "gru.decoder.units=32",
          "gru.linear.units=16",
          "gru.batch=16");

  @TempDir Path folder;

  @Test
  void theNetworkTrainsWhileLiveTakesOverAndThenRunsWithoutDjl() throws IOException {
    try (User user = new User(folder)) {
      Launch demo = user.start(small("demo", "--port", "0"));
      demo.awaitStatus("decoder", "gru");
      assertThat(demo.err()).contains("Decoding with linear while gru trains");
      assertThat(demo.count("missed")).isZero();
      assertThat(demo.count("lostSamples")).isZero();
      awaitFlexion(demo);

      String pipeline = demo.send("GET", "/api/config/pipeline", "").body();
      Map<?, ?> wiring = (Map<?, ?>) Json.readObject(pipeline.getBytes(UTF_8)).get("settings");
      assertThat(demo.interrupt()).isZero();

      user.without("djl", "onnx", "natives");
      Launch wearable = user.start(small("demo", "--port", "0", "--model", wiring.get("model")));
      awaitFlexion(wearable);
      assertThat(wearable.status()).containsEntry("decoder", "gru");
      assertThat(wearable.send("GET", "/system/console/bundles.json", "").body())
          .contains("org.efferent.decoder.neural")
          .doesNotContain("djl");
    }
  }

  @Test
  void killingTheTrainingProcessCostsNoDecision() {
    try (User user = new User(folder)) {
      Launch demo = user.start(small("demo", "--port", "0"));
      demo.awaitStatus("state", "armed");

      demo.awaitChild().destroyForcibly();

      String message = "Going on without gru: the training process was killed (signal 9)";
      demo.await("the message", () -> demo.err().contains(message));
      demo.awaitDecision();
      assertThat(demo.status())
          .containsEntry("state", "armed")
          .containsEntry("decoder", "linear")
          .containsEntry("missed", 0);
    }
  }

  private static void awaitFlexion(Launch demo) {
    demo.await(
        "a finger of the i-Limb to close",
        () ->
            demo.details("actuator").get("positions") instanceof Map<?, ?> fingers
                && fingers.values().contains(1));
    assertThat((Integer) demo.details("actuator").get("acknowledged")).isPositive();
  }

  private static Object[] small(Object... command) {
    return Stream.concat(Stream.of(command), SMALL.stream().flatMap(s -> Stream.of("--set", s)))
        .toArray();
  }
}
