package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changing one running demo. Each test leaves it as it found it. */
class DemoTest {
  @TempDir static Path folder;
  private static User user;
  private static Launch demo;
  private static Path profile;
  private static Path model;

  @BeforeAll
  static void start() throws IOException {
    user = new User(folder);
    profile = Files.createDirectory(folder.resolve("profiles")).resolve("mine.json");
    Files.copy(User.DISTRIBUTION.resolve("configs/emg.json"), profile);
    demo = user.start("demo", profile, "--port", 0, "--set=source.sittings=1");
    demo.awaitDecision();
    model = Path.of(setting("pipeline", "model"));
  }

  @AfterAll
  static void leave() {
    user.close();
  }

  @Test
  void itSaysHowToLogInWithoutShowingThePassword() {
    demo.await("how to log in", () -> demo.err().contains(user.home() + "/password"));
    assertThat(demo.err()).contains("/system/console", "admin").doesNotContain(demo.password());
    assertThat(demo.out()).isEmpty();
  }

  @Test
  void twoHundredSwapsMissNoDecisionAndLoseNoSample() {
    long swaps = demo.count("swaps");
    long missed = demo.count("missed");
    long lost = demo.count("lostSamples");
    for (int swap = 0; swap < 200; swap++) {
      String decoder = swap % 2 == 0 ? "knn" : "hybrid";
      HttpResponse<String> answer = demo.patch("pipeline", Map.of("decoder", decoder));
      assertThat(answer.statusCode()).as(answer::body).isEqualTo(200);
      assertThat(demo.status()).containsEntry("decoder", decoder);
    }
    demo.awaitDecision();
    assertThat(demo.count("swaps")).isEqualTo(swaps + 200);
    assertThat(demo.count("missed")).isEqualTo(missed);
    assertThat(demo.count("lostSamples")).isEqualTo(lost);
  }

  @Test
  void aBadSwapLeavesTheOldDecoderRunningAndSaysWhy() throws IOException {
    byte[] corrupt = Files.readAllBytes(model);
    Arrays.fill(corrupt, corrupt.length / 4, corrupt.length * 3 / 4, (byte) 7);
    Files.write(folder.resolve("corrupt.model"), corrupt);
    Takes.write(folder.resolve("other.csv"), 3, 12, 1);
    user.run("train", "emg", "other.csv", "--model", "other.model");

    assertRefused("decoder", "kn", "did you mean knn?");
    assertRefused("model", folder.resolve("absent.model"), "absent.model");
    assertRefused("model", folder.resolve("corrupt.model"), "corrupt.model");
    assertRefused("model", folder.resolve("other.model"), "500");
    assertThat(setting("pipeline", "model")).isEqualTo(model.toString());
  }

  @Test
  void savingTheProfileTakesEffectUnlessItIsHalfWritten() throws IOException {
    String original = Files.readString(profile);
    Files.writeString(profile, original.substring(0, original.length() / 2));
    demo.await("the refusal", () -> demo.err().contains("Refused: " + profile));
    demo.awaitDecision();

    Path beside = Files.copy(model, profile.resolveSibling("beside.model"));
    Files.writeString(
        profile,
        original.replace(
            "\"decoder\": \"hybrid\"", "\"decoder\": \"knn\", \"model\": \"beside.model\""));
    demo.awaitStatus("decoder", "knn");
    demo.awaitStatus("refused", "");
    assertThat(setting("pipeline", "model")).isEqualTo(beside.toString());
    demo.patch("pipeline", Map.of("decoder", "hybrid", "model", model.toString()));
  }

  @Test
  void settingsChangeAllOrNoneAndCanBeSaved() {
    user.run("set", "vote.size=5", "reject.confidence=0.25");
    assertThat(user.refused("set", "vote.size=7", "reject.confidense=0.5"))
        .contains("did you mean confidence?");
    user.run("save", "saved.json");
    Profile saved = ProfileFile.read(folder.resolve("saved.json"));
    assertThat(saved.entry("vote").settings().get("size")).hasToString("5");
    assertThat(saved.entry("reject").settings().get("confidence")).hasToString("0.25");
    assertThat(user.run("check", "saved.json")).contains("efferent.decoder.hybrid", "classes");
  }

  private static void assertRefused(String key, Object value, String reason) {
    HttpResponse<String> answer = demo.patch("pipeline", Map.of(key, value.toString()));
    assertThat(answer.statusCode()).as(answer::body).isBetween(400, 499);
    assertThat(answer.body()).contains(reason);
    assertThat(demo.status()).containsEntry("decoder", "hybrid");
    demo.awaitDecision();
  }

  private static String setting(String id, String key) {
    Profile live = ProfileFile.parse(demo.send("GET", "/api/profile", "").body().getBytes(UTF_8));
    return live.entry(id).settings().get(key).toString();
  }
}
