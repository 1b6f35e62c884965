package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard of the running demo, on Efferent's routes and on Felix's. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleGuardTest {
  private static final String BUNDLES = "/system/console/bundles";
  private static final String OWN_HOST = "Host: localhost";
  private static final int NO_ANSWER = 0;
  private static final int PATIENCE_MS = 15_000;

  private static User user;
  private static Launch demo;

  @BeforeAll
  static void start(@TempDir Path folder) {
    user = new User(folder);
    demo = user.quickDemo();
  }

  @AfterAll
  static void stop() {
    user.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/api/status", BUNDLES, BUNDLES + ".json", "/system/console/res/ui/config.js"})
  void stockPasswordForeignOriginAndForeignHostAreRefused(String route) {
    assertThat(status("GET " + route, "", OWN_HOST, login())).isEqualTo(200);
    assertThat(status("GET " + route, "", OWN_HOST)).isEqualTo(401);
    assertThat(status("GET " + route, "", OWN_HOST, login("admin"))).isEqualTo(401);
    assertThat(status("GET " + route, "", "Host: example.org", login())).isEqualTo(403);
    for (String foreign : List.of("Origin: http://example.org", "Sec-Fetch-Site: cross-site")) {
      assertThat(status("GET " + route, "", OWN_HOST, login(), foreign)).isEqualTo(403);
      assertThat(status("POST " + route, "", OWN_HOST, login(), foreign)).isEqualTo(403);
    }
  }

  @Test
  void serverCannotBeReconfigured() {
    String form =
        "?apply=true&propertylist=org.osgi.service.http.port&org.osgi.service.http.port=0";
    assertThat(
            demo.send("POST", "/system/console/configMgr/org.apache.felix.http" + form, "").body())
        .contains("cannot be configured here");
  }

  @Test
  void largeBundleCanBeUploaded() throws IOException {
    String form =
        "--edge\r\nContent-Disposition: form-data; name=\"action\"\r\n\r\ninstall\r\n"
            + "--edge\r\nContent-Disposition: form-data; name=\"bundlefile\";"
            + " filename=\"large.jar\"\r\n\r\n"
            + largeBundle().toString(ISO_8859_1)
            + "\r\n--edge--\r\n";
    String type = "Content-Type: multipart/form-data; boundary=edge";
    assertThat(status("POST " + BUNDLES, form, OWN_HOST, login(), type)).isEqualTo(302);
    demo.await(
        "the bundle", () -> demo.send("GET", BUNDLES + ".json", "").body().contains("test.large"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.efferent.console",
        "org.efferent.console.http",
        "org.apache.felix.webconsole",
        "org.apache.felix.http.jetty12"
      })
  void guardHoldsWhileBundlesUpdate(String bundle) {
    String before = services(bundle);
    Set<Integer> strangersGot = new HashSet<>();
    status("POST " + BUNDLES + "/" + bundle + "?action=update", "", OWN_HOST, login());
    demo.await(
        "the console to come back",
        () -> {
          for (String route : List.of("/api/status", BUNDLES + ".json")) {
            strangersGot.add(status("GET " + route, "", OWN_HOST, login("admin")));
          }
          String now = services(bundle);
          return now.contains("Service ID")
              && !now.equals(before)
              && now.contains("\"state\":\"Active\"")
              && status("GET /api/status", "", OWN_HOST, login()) == 200;
        });
    assertThat(strangersGot).isSubsetOf(401, NO_ANSWER);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void stoppingTheServerClosesThePort() {
    status("POST " + BUNDLES + "/org.efferent.console.http?action=stop", "", OWN_HOST, login());
    demo.await("the port to close", () -> status("GET /", "", OWN_HOST) == NO_ANSWER);
  }

  /** A bundle's details, in which its services get new ids each time it starts. */
  private static String services(String bundle) {
    return answer("GET " + BUNDLES + "/" + bundle + ".json", "", OWN_HOST, login())
        .replaceFirst("(?s).*?\r\n\r\n", "");
  }

  private static ByteArrayOutputStream largeBundle() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "test.large");
    byte[] noise = new byte[3 << 20];
    new Random(1).nextBytes(noise);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      jar.putNextEntry(new JarEntry("noise"));
      jar.write(noise);
    }
    return bytes;
  }

  private static String login() {
    return login(demo.password());
  }

  private static String login(String password) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
  }

  private static int status(String request, String body, String... headers) {
    String answer = answer(request, body, headers);
    return answer.isEmpty() ? NO_ANSWER : Integer.parseInt(answer.split(" ", 3)[1]);
  }

  /** Over a bare socket, since Java's clients will not send a foreign Host. */
  private static String answer(String request, String body, String... headers) {
    String text =
        "%s HTTP/1.0\r\n%s\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(request, String.join("\r\n", headers), body.length(), body);
    try (Socket socket = new Socket(demo.address().getHost(), demo.address().getPort())) {
      // Jetty never answers a connection that it accepts at the very moment that it stops.
      socket.setSoTimeout(PATIENCE_MS);
      socket.getOutputStream().write(text.getBytes(ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException closed) {
      return "";
    }
  }
}
