package org.efferent.console.http.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.console.http.ApiServlet;
import org.efferent.console.http.fixtures.ConfigOnlyEngine;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.efferent.console.http.server.RequestGuard;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineRoutesTest {
  private final ConfigOnlyEngine engine = new ConfigOnlyEngine();
  private GuardedTestServer server;

  @BeforeEach
  void start(@TempDir Path home) {
    ApiServlet api = new ApiServlet();
    api.addRoutes(new StateRoutes(engine));
    api.addRoutes(new ConfigRoutes(engine, engine));
    server = new GuardedTestServer(home, "/api/*", api);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PATCH /api/config/bend      | {}                                   | 404 | did you mean band?
          PATCH /api/config/band      | {"low.hz":                           | 400 | line 1
          PATCH /api/config/band      | ''                                   | 400 | it is empty
          PATCH /api/config/band      | {"low.hz": -1}                       | 422 | at least 0
          PATCH /api/config           | {"band": 3}                          | 400 | not an object
          PATCH /api/config           | {"band":{"low.hz":1},"spare":{"a":1}}| 422 | no setting
          PUT /api/config/new         | {"type": "test.filter", "low.hz": 1} | 400 | not a stage
          PUT /api/config/new         | {"type": "test.filtre"}              | 422 | test.filter?
          PUT /api/config/a.b         | {"type": "test.filter"}              | 422 | cannot be an id
          DELETE /api/config/none     | ''                                   | 404 | no id
          DELETE /api/config/pipeline | ''                                   | 422 | pipeline entries
          PUT /api/profile            | {"band": {}}                         | 400 | TYPE~ID
          POST /api/arm               | ''                                   | 409 | not healthy
          POST /api/arm               | {"stops": -1}                        | 400 | whole number
          POST /api/arm               | {"stop": 1}                          | 400 | stops?
          POST /api/arm               | {"begun": "noon"}                    | 400 | recent time
          POST /api/arm               | {"begun": "0001-01-01T00:00:00Z"}    | 400 | recent time
          GET /api/stop               | ''                                   | 405 | use POST
          GET /api/statu              | ''                                   | 404 | /api/status?
          GET /api                    | ''                                   | 404 | no route
          """)
  void refusalsSayWhyAndChangeNothing(String request, String body, int status, String why)
      throws IOException {
    Profile before = engine.profile();
    GuardedTestServer.Answer answer = server.send(request, body);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.body()).startsWith("{\"error\":").contains(why);
    assertThat(engine.profile()).isEqualTo(before);
  }

  @Test
  void stateChangesAnswerWithTheStatus() throws IOException {
    assertThat(server.send("POST /api/stop", "").body()).contains("\"state\":\"stopped\"");
    assertThat(server.send("GET /api/status", "").body())
        .contains("\"state\":\"stopped\"", "\"latencyMs\":{\"p50\":1,\"p99\":2,\"max\":3}");
    assertThat(server.send("POST /api/disarm", "").body()).contains("\"state\":\"disarmed\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"now", "stops=7", "[{\"stops\": -1}]", "null", "\"{\"", " \n"})
  void armAndDisarmIgnoreABodyThatIsNoObject(String body) throws IOException {
    // This engine refuses every arm, in words that show that the request reached it.
    assertThat(server.send("POST /api/arm", body).body()).contains("not healthy");
    engine.stop();
    assertThat(server.send("POST /api/disarm", body).body()).contains("\"state\":\"disarmed\"");
  }

  @Test
  void patchMergesWhateverTheContentType() throws IOException {
    String curlsDefault = "Content-Type: application/x-www-form-urlencoded";
    assertThat(server.send("PATCH /api/config/band", "{\"low.hz\": 2.5}", curlsDefault).status())
        .isEqualTo(200);
    assertThat(server.send("GET /api/config/band", "").body())
        .isEqualTo(
            "{\"type\":\"test.filter\",\"settings\":{\"low.hz\":2.5,\"names\":[\"WL\",\"MAV\"]}}");
    server.send("PATCH /api/config", "{\"band\": {\"low.hz\": 3}, \"spare\": {\"low.hz\": 4}}");
    assertThat(engine.profile().entry("band").settings()).containsEntry("low.hz", 3);
    assertThat(engine.profile().entry("spare").settings()).isEqualTo(Map.of("low.hz", 4));
  }

  @Test
  void whatGetGivesPutTakes() throws IOException {
    Profile first = engine.profile();
    String saved = server.send("GET /api/profile", "").body();
    server.send("PUT /api/config/b%C3%A5nd", server.send("GET /api/config/band", "").body());
    server.send("DELETE /api/config/spare", "");
    assertThat(engine.profile().entries())
        .extracting("id")
        .containsExactly("band", "pipeline", "bånd");
    server.send("PUT /api/profile", saved);
    assertThat(engine.profile()).isEqualTo(first);
  }

  @Test
  void bodyOfUnstatedSizeIsBoundedToo() throws IOException {
    String chunk = "{}" + " ".repeat(RequestGuard.MAX_BODY_BYTES - 1);
    String body = Integer.toHexString(chunk.length()) + "\r\n" + chunk + "\r\n0\r\n\r\n";
    assertThat(
            server
                .send("PATCH /api/config", body, "Content-Length:", "Transfer-Encoding: chunked")
                .status())
        .isEqualTo(413);
  }
}
