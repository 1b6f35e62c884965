package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.efferent.engine.json.Json;

/** One command's process, and the HTTP API of its pipeline if it runs one. */
final class Launch {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:[0-9]+/");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Process process;
  private final Path out;
  private final Path err;
  private final Path home;

  Launch(ProcessBuilder builder, Path folder, Path home) {
    this.home = home;
    out = attempt(() -> Files.createTempFile(folder, "out", ".txt"));
    err = attempt(() -> Files.createTempFile(folder, "err", ".txt"));
    process = attempt(builder.redirectOutput(out.toFile()).redirectError(err.toFile())::start);
  }

  /** Standard output so far. */
  String out() {
    return attempt(() -> new String(Files.readAllBytes(out), UTF_8));
  }

  /** Standard error so far. */
  String err() {
    return attempt(() -> new String(Files.readAllBytes(err), UTF_8));
  }

  /** Waits for the process to end by itself. */
  int exitStatus() {
    boolean ended = attempt(() -> process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS));
    if (!ended) {
      kill();
      throw new AssertionError("the command did not end:\n" + err());
    }
    return process.exitValue();
  }

  /** Sends SIGTERM, and returns the exit status. */
  int interrupt() {
    process.destroy();
    return exitStatus();
  }

  /** Sends SIGKILL, and waits for the process to go. */
  void kill() {
    attempt(process.destroyForcibly()::waitFor);
  }

  /** Waits for the process to start a JVM of its own. */
  ProcessHandle awaitChild() {
    address();
    List<ProcessHandle> found = new ArrayList<>();
    await(
        "a child process",
        () ->
            found.addAll(
                process
                    .children()
                    .filter(child -> child.info().command().orElse("").endsWith("java"))
                    .toList()));
    return found.get(0);
  }

  /** Waits until a condition holds. It fails if the process ends first. */
  void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    boolean alive = true;
    while (!condition.getAsBoolean()) {
      if (!alive || System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for " + what + ":\n" + err());
      }
      alive = !attempt(() -> process.waitFor(20, TimeUnit.MILLISECONDS));
    }
  }

  /** Waits for the console's address, such as {@code http://127.0.0.1:8080/}. */
  URI address() {
    await("the console's address", () -> ADDRESS.matcher(err()).find());
    return URI.create(ADDRESS.matcher(err()).results().findFirst().orElseThrow().group());
  }

  String password() {
    address();
    return attempt(() -> Files.readString(home.resolve("password")).strip());
  }

  /** Sends a logged-in request to a route such as {@code /api/arm}. */
  HttpResponse<String> send(String method, String route, String json) {
    String login = Base64.getEncoder().encodeToString(("admin:" + password()).getBytes(UTF_8));
    HttpRequest request =
        HttpRequest.newBuilder(address().resolve(route))
            .method(method, HttpRequest.BodyPublishers.ofString(json))
            .header("Authorization", "Basic " + login)
            .header("Content-Type", "application/json")
            .timeout(PATIENCE)
            .build();
    return attempt(() -> CLIENT.send(request, HttpResponse.BodyHandlers.ofString()));
  }

  HttpResponse<String> patch(String id, Map<String, ?> settings) {
    return send("PATCH", "/api/config/" + id, Json.write(settings));
  }

  Map<String, Object> status() {
    return Json.readObject(send("GET", "/api/status", "").body().getBytes(UTF_8));
  }

  /** One of the status's counts, such as {@code decisions}. */
  long count(String key) {
    return ((Number) status().get(key)).longValue();
  }

  /** The readings of one stage in the status. */
  Map<?, ?> details(String id) {
    return ((List<?>) status().get("stages"))
        .stream()
            .map(stage -> (Map<?, ?>) stage)
            .filter(stage -> stage.get("id").equals(id))
            .map(stage -> (Map<?, ?>) stage.get("details"))
            .findFirst()
            .orElseThrow();
  }

  void awaitStatus(String key, Object value) {
    await(key + " " + value, () -> value.equals(status().get(key)));
  }

  /** Waits for a decision after those made so far. */
  void awaitDecision() {
    long before = count("decisions");
    await("a decision", () -> count("decisions") > before);
  }

  private static <T> T attempt(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception failure) {
      throw new AssertionError(failure);
    }
  }
}
