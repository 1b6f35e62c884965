package org.efferent.console.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.console.http.ApiServlet;
import org.efferent.console.http.fixtures.ConfigOnlyEngine;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeRoutesTest {
  @Test
  void typesLeaveOutInfiniteBounds(@TempDir Path home) throws IOException {
    ApiServlet api = new ApiServlet();
    api.addRoutes(new TypeRoutes(new ConfigOnlyEngine()));
    try (GuardedTestServer server = new GuardedTestServer(home, "/api/*", api)) {
      assertThat(server.send("GET /api/types", "").body())
          .contains("\"name\":\"test.filter\"", "\"min\":0")
          .contains(
              "\"role\":\"stage\"",
              "\"type\":\"number\",\"list\":false",
              "\"type\":\"text\",\"list\":true")
          .doesNotContain("\"max\"", "Infinity");
    }
  }
}
