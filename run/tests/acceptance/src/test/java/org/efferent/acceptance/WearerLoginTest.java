package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The wearer's login on a package that has every route and the Web Console. */
class WearerLoginTest {
  private static final Pattern ROUTE = Pattern.compile("`([A-Z]+) (/api/[^`]+)`");
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  @TempDir Path folder;
  private URI address;
  private String login;

  @Test
  void itReachesItsOwnPageAndNoOtherRoute() throws Exception {
    try (User user = new User(folder)) {
      user.run("package", "emg", "--out", "made");
      user.from(folder.resolve("made"));
      Launch run = user.start("--port", 0);
      address = run.address();
      String password = Files.readString(user.home().resolve("wearer-password")).strip();
      login = Base64.getEncoder().encodeToString(("wearer:" + password).getBytes(UTF_8));

      List<String> others =
          new ArrayList<>(
              List.of(
                  "GET /",
                  "GET /app.js",
                  "GET /api/library/file",
                  "GET /system/console",
                  "GET /system/console/bundles.json",
                  "POST /system/console/bundles",
                  "POST /system/console/configMgr"));
      ROUTE
          .matcher(Files.readString(Path.of("../../../docs/reference/routes.md")))
          .results()
          .filter(route -> !route.group(2).startsWith("/api/wearer/"))
          .forEach(
              route -> others.add(route.group(1) + " " + route.group(2).replaceAll("[{}]", "")));
      assertThat(others).contains("POST /api/arm", "PATCH /api/config/id");
      for (String other : others) {
        assertThat(send(other, "").statusCode()).as(other).isEqualTo(403);
      }
      assertThat(run.count("stops")).isZero();

      assertThat(send("GET /wearer/", "").body()).contains("Recalibrate");
      assertThat(send("POST /api/wearer/stop", "").statusCode()).isEqualTo(200);
      assertThat(send("POST /api/wearer/start", "").statusCode()).isEqualTo(400);
      assertThat(send("POST /api/wearer/recalibration", "{\"stops\":0}").statusCode())
          .isEqualTo(409);
      assertThat(run.status()).containsEntry("state", "stopped");
      assertThat(send("POST /api/wearer/recalibration", "{\"stops\":1}").body())
          .contains("\"phase\":\"cueing\"");
      assertThat(send("POST /api/wearer/start", "{\"stops\":1}").statusCode()).isEqualTo(409);
      assertThat(send("POST /api/wearer/recalibration/use", "").statusCode()).isEqualTo(422);
      assertThat(send("DELETE /api/wearer/recalibration", "").body())
          .contains("\"phase\":\"idle\"");

      run.await(
          "a day of use",
          () -> run.send("GET", "/api/wearer/usage.csv", "").body().lines().count() > 1);
      assertThat(run.interrupt()).isZero();
      assertThat(user.home().resolve("participants/guest/usage.json"))
          .content()
          .contains("wornSeconds");
    }
  }

  private HttpResponse<String> send(String route, String body) throws Exception {
    String[] parts = route.split(" ", 2);
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve(parts[1]))
            .method(parts[0], HttpRequest.BodyPublishers.ofString(body))
            .header("Authorization", "Basic " + login)
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString());
  }
}
