package org.efferent.console.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.efferent.api.RefusedException;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestGuardTest {
  private final Semaphore served = new Semaphore(0);
  private @TempDir Path home;
  private GuardedTestServer server;

  @BeforeEach
  void start() {
    server =
        new GuardedTestServer(
            home,
            "/*",
            new HttpServlet() {
              @Override
              protected void service(HttpServletRequest request, HttpServletResponse response)
                  throws IOException {
                served.release();
                switch (request.getPathInfo()) {
                  case "/broken" -> throw new IllegalStateException("a secret");
                  case "/slow" -> request.getInputStream().readAllBytes();
                  case "/system/console/form" -> response.sendError(400, "<b> is no id");
                  default -> response.getWriter().print(request.getAttribute(RequestGuard.USER));
                }
              }
            });
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "200, /wearer",
    "200, /wearer/",
    "200, /wearer/app.js",
    "200, /api/wearer/usage.csv?days=1",
    "403, /",
    "403, /api/stop",
    "403, /api/wearers/state",
    "403, /api/config/wearer/state",
    "403, /system/console/bundles?/wearer/",
    "403, /wearer/../system/console",
    "403, /api/wearer/../arm",
    "403, /api/wearer/..%2Farm",
    "403, /api/wearer/state;x"
  })
  void letsTheWearerReachTheirOwnPathsAlone(int status, String path) throws IOException {
    byte[] login =
        ("wearer:" + Files.readString(home.resolve("wearer-password")).strip()).getBytes(UTF_8);
    String header = "Authorization: Basic " + Base64.getEncoder().encodeToString(login);
    assertThat(server.send("GET " + path, "", header).status()).isEqualTo(status);
    assertThat(served.availablePermits()).isEqualTo(status == 200 ? 1 : 0);
  }

  @Test
  void refusesOnePasswordForBothLogins() throws IOException {
    Files.writeString(home.resolve("wearer-password"), Files.readString(home.resolve("password")));
    assertThatThrownBy(() -> ConsolePassword.in(home))
        .hasMessageContaining("could log in as admin");
  }

  @ParameterizedTest
  @CsvSource({
    "401, Authorization:",
    "401, Authorization: Basic YWRtaW46YWRtaW4=",
    "401, Authorization: Basic YWRtaW46",
    "401, Authorization: Basic ???",
    "403, Host: example.org:PORT",
    "403, Host: localhost.example.org",
    "403, Host: 127.0.0.1.example.org:PORT",
    "403, Origin: http://example.org",
    "403, Origin: null",
    "403, Origin: http://127.0.0.1:1",
    "403, Origin: https://127.0.0.1:PORT",
    "403, Referer: http://127.0.0.1:PORT.example.org/",
    "403, Sec-Fetch-Site: cross-site",
    "403, Sec-Fetch-Site: same-site",
    "413, Content-Length: 1048577"
  })
  void refusesBeforeAnyServletRuns(int status, String header) throws IOException {
    for (String request : List.of("GET /system/console/bundles.json", "POST /api/stop", "GET /")) {
      GuardedTestServer.Answer answer = server.send(request, "", header);
      assertThat(answer.status()).as(request).isEqualTo(status);
      assertThat(answer.head()).contains("nosniff", "X-Frame-Options: DENY");
      assertThat(answer.head().contains("WWW-Authenticate: Basic")).isEqualTo(status == 401);
      assertThat(answer.body()).hasLineCount(1).contains("; ");
    }
    assertThat(served.availablePermits()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Accept: */*",
        "Host: localhost:9000",
        "Origin: http://127.0.0.1:PORT",
        "Referer: http://127.0.0.1:PORT/system/console",
        "Sec-Fetch-Site: same-origin",
        "Sec-Fetch-Site: none"
      })
  void admitsScriptsTunnelsAndItsOwnPages(String header) throws IOException {
    GuardedTestServer.Answer answer = server.send("POST /page", "", header);
    assertThat(answer.body()).isEqualTo("admin");
    assertThat(answer.head())
        .contains("default-src 'self'", "frame-ancestors 'none'")
        .doesNotContain("unsafe", "Jetty");
  }

  @Test
  void onlyBundlesMayBeLarge() throws IOException {
    String large = "Content-Length: 2000000";
    assertThat(server.send("POST /system/console/bundles", "", large).status()).isEqualTo(200);
    assertThat(server.send("POST /system/console/bundles/../x", "", large).status()).isEqualTo(413);
    assertThat(
            server.send("POST /system/console/bundles", "", "Content-Length: 300000000").status())
        .isEqualTo(413);
    assertThat(
            server
                .send("POST /page", "0\r\n\r\n", "Content-Length:", "Transfer-Encoding: chunked")
                .status())
        .isEqualTo(411);
  }

  @Test
  void errorsShowNoInternalsAndKeepTextAsText() throws IOException {
    assertThat(server.send("GET /broken", "").body())
        .startsWith("{\"error\":")
        .doesNotContain("secret", "Exception");
    assertThat(server.send("GET /%zz", "").toString()).contains("400").doesNotContain("Jetty");
    assertThat(server.send("GET /system/console/form", "").body()).contains("&lt;b&gt; is no id");
  }

  @Test
  void stopGetsThroughWhenSlowRequestsHoldEveryPlace() throws Exception {
    List<Socket> slow = new ArrayList<>();
    for (int i = 0; i < RequestGuard.MAX_IN_PROGRESS; i++) {
      slow.add(server.start("PUT /slow", "", "Content-Length: 1"));
    }
    served.acquire(RequestGuard.MAX_IN_PROGRESS);
    assertThat(server.send("GET /page", "").status()).isEqualTo(503);
    assertThat(server.send("POST /api/stop", "").status()).isEqualTo(200);
    for (Socket socket : slow) {
      socket.close();
    }
    while (server.send("GET /page", "").status() != 200) {
      Thread.sleep(5);
    }
  }

  @Test
  void busyPortIsRefusedWithItsFix() {
    assertThatThrownBy(() -> new LoopbackListener(server.port(), ConsolePassword.in(home)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("port " + server.port(), "--port");
  }
}
