package org.efferent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.console.Console;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.Messages;

/**
 * The HTTP API of a pipeline on this machine.
 *
 * @param home where its password is
 */
record ApiClient(int port, Path home) {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int OK = 200;
  private static final int UNAUTHORIZED = 401;
  private static final int SERVER_ERROR = 500;

  Map<String, Object> status() throws IOException {
    return Json.readObject(send("GET", "status", ""));
  }

  Profile profile() throws IOException {
    return ProfileFile.parse(send("GET", "profile", ""));
  }

  /** Merges settings into several entries, as one change. */
  void configure(Map<String, Map<String, Object>> settingsById) throws IOException {
    send("PATCH", "config", Json.write(settingsById));
  }

  /** Replaces the whole profile, and returns the state that follows. */
  String replace(Profile profile) throws IOException {
    byte[] status = send("PUT", "profile", ProfileFile.format(profile));
    return String.valueOf(Json.readObject(status).get("state"));
  }

  /**
   * Sends {@code arm}, {@code disarm} or {@code stop} as of this command's launch, and returns the
   * state that follows.
   */
  String order(String action) throws IOException {
    String begun = Json.write(Map.of("begun", LaunchTime.ofThisCommand().toString()));
    return String.valueOf(Json.readObject(send("POST", action, begun)).get("state"));
  }

  /** Freezes, resumes or resets learning, and returns the status's word for it. */
  String adapt(String action) throws IOException {
    byte[] status = send("POST", "adaptation", Json.write(Map.of("action", action)));
    return String.valueOf(Json.readObject(status).get("learning"));
  }

  private byte[] send(String method, String route, String json) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + route))
            .method(method, HttpRequest.BodyPublishers.ofString(json))
            .header("Authorization", "Basic " + credentials())
            .header("Content-Type", "application/json")
            .header("User-Agent", "efferent")
            .timeout(PATIENCE)
            .build();
    HttpResponse<byte[]> response = exchange(request);
    int code = response.statusCode();
    if (code == OK) {
      return response.body();
    }
    if (code == UNAUTHORIZED) {
      throw new RefusedException(
          "port %d refused the password in %s; set EFFERENT_HOME as its run has it", port, home);
    }
    String error = error(response);
    if (code >= SERVER_ERROR) {
      throw new IOException(error);
    }
    throw new RefusedException(error);
  }

  private HttpResponse<byte[]> exchange(HttpRequest request) throws IOException {
    try {
      return HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build()
          .send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException | InterruptedException silent) {
      throw new IOException(
          "no pipeline answers on port " + port + "; check that it is still running", silent);
    }
  }

  private String error(HttpResponse<byte[]> response) {
    String foreign =
        "port " + port + " answered " + response.statusCode() + "; check that it is Efferent's";
    try {
      return Json.readObject(response.body()).getOrDefault("error", foreign).toString();
    } catch (RefusedException notJson) {
      return foreign;
    }
  }

  private String credentials() throws IOException {
    Path file = home.resolve(Console.PASSWORD_FILE);
    try {
      String login = Console.USER + ":" + Files.readString(file).replace("\uFEFF", "").strip();
      return Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    } catch (IOException unreadable) {
      throw new IOException(
          "%s: cannot read it (%s); set EFFERENT_HOME as the run has it"
              .formatted(file, Messages.cause(unreadable)),
          unreadable);
    }
  }
}
