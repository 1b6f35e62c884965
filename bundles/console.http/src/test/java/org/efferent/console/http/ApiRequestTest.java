package org.efferent.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApiRequestTest {
  private static GuardedTestServer server;

  @BeforeAll
  static void start(@TempDir Path home) {
    ApiServlet api = new ApiServlet();
    api.addRoutes(
        () ->
            List.of(
                new ApiRoute(
                    "GET",
                    "/api/echo/{name}/x",
                    "A test.",
                    call -> call.segment("name") + call.query("q", "")),
                new ApiRoute(
                    "GET",
                    "/api/count",
                    "A test.",
                    call -> String.valueOf(call.query("n", 3, 0, 9))),
                new ApiRoute(
                    "GET",
                    "/api/file",
                    "A test.",
                    call -> call.download(call.query("q", ""), "a,b")),
                new ApiRoute(
                    "POST",
                    "/api/fields",
                    "A test.",
                    call -> describe(call.fields("n", "i", "f", "t"))),
                new ApiRoute(
                    "POST",
                    "/api/optional",
                    "A test.",
                    call -> "" + call.optionalFields("i").has("i"))));
    server = new GuardedTestServer(home, "/api/*", api);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b+c", "../../stop", "a\\b", "50%", "%2F", "<b>;?#&=", "Zoë/手"})
  void aNameArrivesAsItWasSent(String name) throws IOException {
    String escaped = URLEncoder.encode(name, UTF_8).replace("+", "%20");
    String request = "GET /api/echo/" + escaped + "/x?q=" + escaped;
    assertThat(server.send(request, "").body()).isEqualTo(name + name);
    assertThat(server.send(request, "", "Authorization:").status()).isEqualTo(401);
    assertThat(server.send(request, "", "Origin: null").status()).isEqualTo(403);
  }

  @Test
  void aQueryKeepsItsLimits() throws IOException {
    assertThat(server.send("GET /api/count", "").body()).isEqualTo("3");
    assertThat(server.send("GET /api/count?on=1&n=9", "").body()).isEqualTo("9");
    for (String wrong : List.of("10", "-1", "x", "", "%zz")) {
      assertThat(server.send("GET /api/count?n=" + wrong, "").status()).as(wrong).isEqualTo(400);
    }
  }

  @Test
  void aDownloadsNameStaysOneName() throws IOException {
    GuardedTestServer.Answer answer = server.send("GET /api/file?q=../%22%C3%AB%0D%0A.csv", "");
    assertThat(answer.body()).isEqualTo("a,b");
    assertThat(answer.head())
        .contains(
            "text/csv", "attachment; filename=\"_._____.csv\"; filename*=UTF-8''_.__%C3%AB__.csv");
  }

  @Test
  void fieldsKeepTheirTypesAndLimits() throws IOException {
    assertThat(post("").body()).isEqualTo("[0.5, 2, false, []]");
    assertThat(post("{'n':1,'i':3.0,'f':true,'t':['a']}").body()).isEqualTo("[1.0, 3, true, [a]]");
    for (String wrong : List.of("'n':1.1", "'n':'1'", "'i':2.5", "'i':4", "'f':1", "'t':[1]")) {
      assertThat(post("{" + wrong + "}").status()).as(wrong).isEqualTo(400);
    }
  }

  @Test
  void anOptionalBodyIsIgnoredUnlessItBeginsAsAnObject() throws IOException {
    for (String ignored : List.of("", " ", "now!", "[1]", "null", "i={")) {
      assertThat(server.send("POST /api/optional", ignored).body()).as(ignored).isEqualTo("false");
    }
    for (String lead : List.of("", " \r\n", "\uFEFF")) {
      assertThat(server.send("POST /api/optional", lead + "{\"i\": 1}").body()).isEqualTo("true");
      assertThat(server.send("POST /api/optional", lead + "{\"i\": ").status()).isEqualTo(400);
    }
  }

  private static GuardedTestServer.Answer post(String json) throws IOException {
    return server.send("POST /api/fields", json.replace('\'', '"'));
  }

  private static String describe(RequestFields body) {
    return List.of(
            body.number("n", 0.5, 0, 1),
            body.whole("i", 2, 1, 3),
            body.flag("f", false),
            body.texts("t"))
        .toString();
  }
}
