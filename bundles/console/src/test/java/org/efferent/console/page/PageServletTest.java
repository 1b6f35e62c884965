package org.efferent.console.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageServletTest {
  @Test
  void itServesThePageWithItsTypesAndOnlyTheFrontMayBeFramed(@TempDir Path home)
      throws IOException {
    try (GuardedTestServer server =
        new GuardedTestServer(home, "/", new PageServlet((String) null))) {
      assertThat(server.send("GET /", "").head())
          .contains("200", "text/html", "frame-ancestors 'self'", "X-Frame-Options: SAMEORIGIN")
          .doesNotContain("unsafe");
      assertThat(server.send("GET /lib/api.js", "").head()).contains("text/javascript", "DENY");
      assertThat(server.send("GET /styles/parts.css", "").head()).contains("text/css");
      assertThat(server.send("GET /lib", "").status()).isEqualTo(404);
    }
  }

  @Test
  void aFolderComesFirstAndNoPathLeavesIt(@TempDir Path home) throws IOException {
    Path web = Files.createDirectory(home.resolve("web"));
    Files.writeString(web.resolve("app.js"), "edited");
    Files.writeString(home.resolve("outside.js"), "outside");
    try (GuardedTestServer server =
        new GuardedTestServer(home, "/", new PageServlet(web.toString()))) {
      assertThat(server.send("GET /app.js", "").body()).isEqualTo("edited");
      assertThat(server.send("GET /icon.svg", "").head()).contains("image/svg+xml");
      for (String up : List.of("../", "%2e%2e/", "..%2F", "..%5C", "%252e%252e/", "lib/../../")) {
        assertThat(server.send("GET /" + up + "outside.js", "").status()).as(up).isIn(400, 404);
      }
    }
  }
}
