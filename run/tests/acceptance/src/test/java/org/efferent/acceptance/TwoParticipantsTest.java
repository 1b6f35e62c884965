package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random console actions for two people. Each has a recording with a value that no other signal
 * has, and all that is made is named after the person who was chosen then.
 */
class TwoParticipantsTest {
  private static final long SEED = Long.getLong("seed", 16);
  private static final int RUNS = 2;
  private static final List<String> PEOPLE = List.of("José", "Bea");
  private static final Map<String, List<String>> SPELLINGS =
      Map.of("José", List.of("José", "jose", " JOSÉ"), "Bea", List.of("Bea", "bea", "BÉA"));
  private static final Map<String, Float> MARKS = Map.of("José", 1234.5678f, "Bea", -876.54321f);

  private final Random random = new Random(SEED);
  private final List<String> story = new ArrayList<>();
  private final Set<String> reloaded = new HashSet<>();
  @TempDir Path folder;
  private User user;
  private Launch demo;
  private String chosen = "José";
  private String page = "first";

  @AfterEach
  void stop() {
    user.close();
  }

  @Test
  void nobodysSignalOrModelIsFiledUnderTheOther() throws IOException {
    user = new User(folder);
    restart();
    for (String person : PEOPLE) {
      furnish(person);
    }
    recordOnesOwnReplay();
    assertThat(post("/api/sitting", Map.of("participant", chosen))).isTrue();
    for (int run = 0; run < RUNS; run++) {
      if (run > 0) {
        demo.kill();
        restart();
      }
      for (Runnable action : shuffledActions()) {
        action.run();
        assertThat(get("/api/sitting")).as("%s", story).containsEntry("participant", chosen);
      }
    }
    settle();
    assertThat(get("/api/participants").get("participants")).isEqualTo(List.of("Bea", "José"));
    for (String person : PEOPLE) {
      checkFiles(person);
    }
    assertThat(reloaded).as("tests that were reloaded in a trial").isNotEmpty();
    assertThat(story).as("refusals").anyMatch(line -> line.contains("is a replay of"));
  }

  private void restart() {
    story.add("start");
    demo = user.quickDemo("--set=pipeline.watchdog.ms=5000");
    demo.awaitDecision();
  }

  /** A copy of the demo's model, and a marked recording. */
  private void furnish(String person) throws IOException {
    Files.createDirectories(folderOf(person));
    Files.copy(
        Path.of(get("/api/pipeline").get("model").toString()),
        folderOf(person).resolve("own.model"));
    String rows =
        IntStream.range(0, 20_000)
            .mapToObj(
                i -> i / 1000.0 + "," + MARKS.get(person) + "," + random.nextGaussian() + "\n")
            .collect(Collectors.joining());
    Files.writeString(folderOf(person).resolve("own.csv"), "time,a,b\n" + rows);
  }

  private List<Runnable> shuffledActions() {
    List<Runnable> actions = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      actions.addAll(
          List.of(
              this::choose,
              this::choose,
              this::record,
              this::record,
              this::calibrate,
              this::replay,
              this::test,
              this::settle,
              this::returnToOwn,
              this::returnToOwn,
              this::switchProfile));
    }
    actions.add(this::reloadInATrial);
    Collections.shuffle(actions, random);
    return actions;
  }

  private void choose() {
    String person = anyone();
    if (post("/api/sitting", Map.of("participant", SPELLINGS.get(person).get(random.nextInt(3))))) {
      chosen = person;
      assertThat(get("/api/sitting").get("modelOwner")).as("%s", story).isIn("", chosen);
      assertThat(get("/api/test").getOrDefault("participant", chosen)).isEqualTo(chosen);
    }
  }

  private void record() {
    if (post("/api/recording", Map.of("name", newName()))) {
      awaitSamples();
    }
  }

  private void calibrate() {
    String from = random.nextBoolean() ? "*" : "";
    if (post("/api/calibration", Map.of("name", newName(), "from", from))) {
      awaitSamples();
      post("/api/calibration/pause", Map.of());
    } else {
      post("/api/calibration/resume", Map.of());
    }
  }

  private void replay() {
    post(
        "/api/library/replay",
        Map.of("participant", anyone(), "file", "own.csv", "calibrate", true));
    awaitSamples();
  }

  private void returnToOwn() {
    post("/api/library/live", Map.of());
    post("/api/library/use", Map.of("file", "own.model"));
  }

  /** A saved profile holds the model of whoever was chosen when it was saved. */
  private void switchProfile() {
    if (!post("/api/profiles", Map.of("name", "kept"))) {
      post("/api/pipeline/switch", Map.of("name", "kept"));
    }
    assertThat(get("/api/sitting").get("modelOwner")).as("%s", story).isIn("", chosen);
  }

  private boolean test() {
    Map<String, Object> settings =
        Map.of(
            "repetitions",
            1,
            "decisions",
            100,
            "timeout.ms",
            2000,
            "rest.ms",
            0,
            "countdown.ms",
            0);
    return post(
        "/api/test",
        Map.of(
            "name", newName(), "movements", List.of("fist"), "settings", settings, "page", page));
  }

  /** A trial lasts its 2 s, and a page that is silent for 1 s interrupts it anyway. */
  private void reloadInATrial() {
    settle();
    returnToOwn();
    demo.awaitDecision();
    demo.await("a test", this::test);
    demo.await("a trial", () -> shown().get("phase").equals("trial"));
    // A page that comes before the trial's first decision has still shown all of it.
    Object left = shown().get("secondsLeft");
    demo.await("the trial to go on", () -> !left.equals(shown().get("secondsLeft")));
    page = "page" + story.size();
    reloaded.add(shown().get("name").toString());
    demo.await("the test's end", () -> shown().get("phase").equals("ended"));
  }

  private Map<String, Object> shown() {
    return get("/api/test?page=" + page);
  }

  private void settle() {
    story.add("end all");
    Stream.of("recording", "calibration", "test")
        .forEach(work -> demo.send("DELETE", "/api/" + work, ""));
  }

  private void checkFiles(String person) throws IOException {
    String other = PEOPLE.get(1 - PEOPLE.indexOf(person));
    try (Stream<Path> listed = Files.list(folderOf(person))) {
      List<Path> made =
          listed.filter(f -> !f.getFileName().toString().matches("(own)?\\..*")).toList();
      assertThat(made).as("%s", story).isNotEmpty();
      for (Path file : made) {
        String name = file.getFileName().toString();
        byte[] bytes = Files.readAllBytes(file);
        assertThat(name).as("%s", story).startsWith(person.charAt(0) + " ");
        assertThat(new String(bytes, ISO_8859_1).contains(mark(other)))
            .as("%s holds the signal of %s after %s", name, other, story)
            .isFalse();
        if (name.endsWith(".json")) {
          checkRecord(person, Json.readObject(bytes));
        }
      }
    }
  }

  private void checkRecord(String person, Map<String, Object> json) {
    if (json.get("provenance") instanceof Map<?, ?> provenance) {
      assertThat(provenance.get("participant")).isEqualTo(person);
      assertThat(provenance.get("modelOwner")).isIn("", person);
      assertThat(provenance.get("replayOwner")).isIn("", person);
    }
    if (reloaded.contains(json.get("name"))) {
      assertThat(json).containsKey("provenance");
      assertThat((List<?>) json.get("interruptions")).as("%s", json).isNotEmpty();
    }
  }

  /** Shows that the search for a mark can find one. */
  private void recordOnesOwnReplay() throws IOException {
    post("/api/library/replay", Map.of("participant", "Bea", "file", "own.csv", "calibrate", true));
    assertThat(post("/api/recording", Map.of("participant", "José"))).isFalse();
    assertThat(post("/api/recording", Map.of("participant", "bea", "name", "B again"))).isTrue();
    demo.await("signal", () -> ((Number) get("/api/recording").get("seconds")).doubleValue() > 0);
    settle();
    assertThat(Files.readString(folderOf("Bea").resolve("B again.xdf"), ISO_8859_1))
        .contains(mark("Bea"));
    assertThat(folderOf("Bea").resolve("B again.provenance.json")).content().contains("own.csv");
  }

  /** As XDF stores it. */
  private static String mark(String person) {
    ByteBuffer bytes = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN);
    return new String(bytes.putFloat(MARKS.get(person)).array(), ISO_8859_1);
  }

  private void awaitSamples() {
    long before = demo.count("samples");
    demo.await(
        "samples",
        () ->
            Math.abs(demo.count("samples") - before) > 100
                || demo.status().get("ended").equals(true));
  }

  private Path folderOf(String person) {
    return user.home().resolve("participants").resolve(person.replace("é", "%C3%A9"));
  }

  private String anyone() {
    return PEOPLE.get(random.nextInt(2));
  }

  private String newName() {
    return chosen.charAt(0) + " " + story.size();
  }

  private Map<String, Object> get(String route) {
    return Json.readObject(demo.send("GET", route, "").body().getBytes(UTF_8));
  }

  /** Whether it was accepted. A refusal is fine, and a crash is not. */
  private boolean post(String route, Map<String, Object> body) {
    HttpResponse<String> answer = demo.send("POST", route, Json.write(body));
    story.add(route + " " + body + (answer.statusCode() == 200 ? "" : " " + answer.body()));
    assertThat(answer.statusCode()).as("%s", story).isIn(200, 409, 422);
    return answer.statusCode() == 200;
  }
}
