package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.api.training.Tensor;
import org.efferent.engine.assembly.Fitted;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neither a training nor a model can take a live pipeline's process with it. */
class TrainingProcessTest {
  private static final String CALIBRATION = "/api/calibration";

  private final Path folder;
  private final User user;
  private final Path guest;
  private Launch demo;

  TrainingProcessTest(@TempDir Path folder) {
    this.folder = folder;
    user = new User(folder);
    guest = user.home().resolve("participants/guest");
  }

  @AfterEach
  void leave() {
    user.close();
  }

  @Test
  void aCalibrationOutlastsItsTrainingProcessesAndGivesTheModelThatTrainDoes() throws Exception {
    Path options = Files.writeString(folder.resolve("options"), "");
    Path plugin = Files.createDirectories(user.home().resolve("plugins")).resolve("example.jar");
    Files.copy(examplePlugin(), plugin);
    demo = user.with("EFFERENT_TRAINING_JAVA_OPTS", "@" + options).quickDemo();
    accepted("PUT", "/api/config/mean", Map.of("type", "example.decoder.nearestmean"));
    accepted("PATCH", "/api/config/pipeline", Map.of("spares", List.of("lda", "mean")));
    Path profile = folder.resolve("live.json");
    user.run("save", profile);
    record("one");

    train().destroyForcibly();
    assertThat(problem()).contains("the training process was killed (signal 9); train again");
    Files.writeString(options, "-Xmx6m");
    accepted("POST", CALIBRATION + "/train", Map.of());
    assertThat(problem()).contains("ran out of memory", "EFFERENT_TRAINING_JAVA_OPTS=-Xmx");
    Files.writeString(options, "");
    ProcessHandle crashing = train();
    new ProcessBuilder("sh", "-c", "kill -SEGV " + crashing.pid()).start().waitFor();
    assertThat(problem()).contains("the training process crashed");
    ProcessHandle cancelled = train();
    accepted("DELETE", CALIBRATION, Map.of());
    assertThat(problem()).isEmpty();
    assertThat(cancelled.isAlive()).isFalse();
    assertThat(guest.toFile().list()).containsExactlyInAnyOrder("one.xdf", "one.cued.json");
    demo.awaitDecision();

    // The plug-in runs on when its file is spoilt, so the training process must have it too.
    byte[] jar = Files.readAllBytes(plugin);
    Files.writeString(plugin, "half a jar");
    accepted("POST", CALIBRATION + "/train", Map.of());
    assertThat(problem()).isEmpty();
    Files.write(plugin, jar);
    user.run("train", profile, guest.resolve("one.xdf"), "--model", "same.model");
    List<Fitted> calibrated = ModelFile.read(guest.resolve("one.model")).stages();
    assertThat(calibrated).extracting(fitted -> fitted.stage().id()).contains("lda", "mean");
    assertThat(calibrated)
        .usingRecursiveComparison()
        .isEqualTo(ModelFile.read(folder.resolve("same.model")).stages());
  }

  @Test
  void theTrainingProcessEndsWithAParentThatIsKilled() {
    // Left to itself, it would train for hours.
    demo =
        user.start(
            "demo",
            "--port=0",
            "--set=source.rate.hz=2000",
            "--set=gru.epochs=1000",
            "--set=gru.epoch.steps=10000");
    ProcessHandle training = demo.awaitChild();
    try {
      demo.kill();

      // One that has ended has no command, even before it has been reaped.
      await("the end of the training process", () -> training.info().command().isEmpty());
    } finally {
      training.destroyForcibly();
    }
  }

  @Test
  void aModelTooLargeForTheHeapIsRefusedByEveryRoute() throws IOException {
    demo = user.with("EFFERENT_JAVA_OPTS", "-Xmx160m -XX:TieredStopAtLevel=1").quickDemo();
    Map<?, ?> wiring =
        (Map<?, ?>) accepted("GET", "/api/config/pipeline", Map.of()).get("settings");
    Path large = guest.resolve("large.model");
    ModelFile.write(enlarged(ModelFile.read(Path.of(wiring.get("model").toString()))), large);

    assertTooLarge(demo.patch("pipeline", Map.of("model", large.toString())).body());
    assertTooLarge(demo.send("POST", "/api/compare/models", "{\"file\":\"large.model\"}").body());
    assertTooLarge(demo.send("POST", CALIBRATION, "{\"from\":\"large\"}").body());
    Map<String, ?> branch = Map.of("dsp", wiring.get("dsp"), "decoder", "lda", "model", large);
    accepted("PUT", "/api/config/other", Map.of("type", "efferent.branch", "settings", branch));
    assertTooLarge(demo.status().get("stages").toString());
    assertTooLarge(demo.patch("pipeline", Map.of("decoder", "other")).body());
    assertTooLarge(demo.send("POST", "/api/compare/shadows", "{\"id\":\"other\"}").body());

    demo.awaitDecision();
    assertThat(demo.status()).containsEntry("decoder", "lda");
  }

  /** It is built into the same folder of its module as the distribution is. */
  private static Path examplePlugin() throws IOException {
    String built =
        User.DISTRIBUTION.getParent().toString().replace("/run/app/", "/run/app/example/");
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(built), "*.jar")) {
      return jars.iterator().next();
    }
  }

  private static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("the time left for " + what).isPositive();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  private static void assertTooLarge(String message) {
    assertThat(message).contains("MiB of memory", "EFFERENT_JAVA_OPTS=-Xmx");
  }

  /** With 96 MiB more. */
  private static Model enlarged(Model model) {
    List<Fitted> stages =
        model.stages().stream()
            .map(
                f ->
                    !f.stage().id().equals("lda")
                        ? f
                        : new Fitted(
                            f.stage(),
                            f.electrodes(),
                            f.sampleRateHz(),
                            f.upstream(),
                            f.input(),
                            f.parameters().with("more", Tensor.of(new float[24 << 20]))))
            .toList();
    return new Model(stages, model.profile(), model.recordings(), model.created());
  }

  private void record(String name) {
    accepted(
        "POST",
        CALIBRATION,
        Map.of(
            "name",
            name,
            "gestures",
            List.of("fist"),
            "repetitions",
            2,
            "holdMs",
            1200,
            "restMs",
            1200));
    demo.await("the last cue", () -> standing().get("phase").equals("review"));
    for (int repetition = 1; repetition <= 2; repetition++) {
      accepted("POST", CALIBRATION + "/keep", Map.of("gesture", "fist", "repetition", repetition));
    }
  }

  private ProcessHandle train() {
    accepted("POST", CALIBRATION + "/train", Map.of());
    return demo.awaitChild();
  }

  private String problem() {
    demo.await("the training to end", () -> !standing().get("phase").equals("training"));
    return standing().get("problem").toString();
  }

  private Map<String, Object> standing() {
    return accepted("GET", CALIBRATION, Map.of());
  }

  private Map<String, Object> accepted(String method, String route, Map<String, ?> body) {
    HttpResponse<String> response =
        demo.send(method, route, body.isEmpty() ? "" : Json.write(body));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.readObject(response.body().getBytes(UTF_8));
  }
}
