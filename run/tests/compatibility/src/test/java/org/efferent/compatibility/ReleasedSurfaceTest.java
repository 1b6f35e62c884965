package org.efferent.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the built distribution, seen from outside, to the facts in {@code released}. A list may
 * only grow. What this build offers is left in {@code target/surface}, for the next release.
 */
class ReleasedSurfaceTest {
  private static final Path HERE =
      Path.of(System.getProperty("efferent.checkout"), "run/tests/compatibility");
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*) ");
  private static final Pattern FLAG =
      Pattern.compile("(?m)^ {2,6}((?:-\\w, )?--[\\w\\[\\]-]+)(=|\\[=)?");

  @TempDir static Path folder;
  private static User user;
  private static Launch demo;

  @BeforeAll
  static void start() {
    user = new User(folder);
    demo = user.quickDemo();
    demo.address();
  }

  @AfterAll
  static void end() {
    user.close();
  }

  @Test
  void everyCommandKeepsItsFlags() throws IOException {
    List<String> facts = new ArrayList<>();
    for (String command :
        COMMAND.matcher(user.run("--help")).results().map(m -> m.group(1)).toList()) {
      facts.add(command);
      FLAG.matcher(user.run(command, "--help"))
          .results()
          .forEach(flag -> facts.add(command + " " + flag.group().strip()));
    }
    assertKeeps("commands.txt", facts);
  }

  @Test
  void everyTypeKeepsItsSettingsDefaultsAndChoices() throws IOException {
    List<String> facts = new ArrayList<>();
    Map<?, ?> answer = Json.readObject(demo.send("GET", "/api/types", "").body().getBytes(UTF_8));
    for (Map<?, ?> type : objects(answer.get("types"))) {
      facts.add(type.get("name").toString());
      for (Map<?, ?> setting : objects(type.get("settings"))) {
        String name = type.get("name") + " " + setting.get("key");
        facts.add(name + " " + setting.get("type") + " = " + setting.get("defaults"));
        ((List<?>) setting.get("options")).forEach(option -> facts.add(name + " may be " + option));
      }
    }
    assertKeeps("settings.txt", facts);
  }

  @Test
  void everyProfileIsStillShipped() throws IOException {
    try (Stream<Path> files = Files.list(User.DISTRIBUTION.resolve("configs"))) {
      assertKeeps("profiles.txt", files.map(file -> file.getFileName().toString()).toList());
    }
  }

  @Test
  void theStatusKeepsItsKeys() throws IOException {
    assertKeeps("status.txt", List.copyOf(demo.status().keySet()));
  }

  /** A method that no route takes is answered with those that the path does, and does nothing. */
  @Test
  void everyRouteKeepsItsMethods() throws IOException {
    for (String route : Files.readAllLines(HERE.resolve("released/routes.txt"))) {
      String[] parts = route.split(" ");
      HttpResponse<String> answer = demo.send("OPTIONS", parts[1], "");
      assertThat(answer.headers().firstValue("Allow").orElse("")).as(route).contains(parts[0]);
    }
  }

  private static List<Map<?, ?>> objects(Object list) {
    return ((List<?>) list).stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList();
  }

  private static void assertKeeps(String name, List<String> facts) throws IOException {
    Path surface = Files.createDirectories(HERE.resolve("target/surface"));
    Files.write(surface.resolve(name), facts.stream().sorted().toList());
    List<String> lost = new ArrayList<>(Files.readAllLines(HERE.resolve("released/" + name)));
    assertThat(lost).isNotEmpty();
    lost.removeAll(facts);
    assertThat(lost).as("released, and gone or changed").isEmpty();
  }
}
