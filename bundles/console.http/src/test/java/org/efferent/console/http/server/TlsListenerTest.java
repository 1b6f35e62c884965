package org.efferent.console.http.server;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.efferent.api.RefusedException;
import org.efferent.console.Reach;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsListenerTest {
  private static final String HOST = "127.0.0.1";
  private static final String WRONG = "Authorization: Basic YWRtaW46YWRtaW4=";
  private static @TempDir Path home;
  private static SSLContext trusting;

  private final Semaphore served = new Semaphore(0);
  private final List<Socket> held = new ArrayList<>();
  private GuardedTestServer server;
  private TlsListener listener;
  private GuardedTestServer remote;

  @BeforeAll
  static void makeCertificates() throws Exception {
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(
        List.of(
            ("-genkeypair -alias a -keyalg EC -validity 2 -dname CN=a -keystore a.p12 -storepass"
                    + " sesame -ext san=dns:hand.test,dns:*.lab.test,ip:::1")
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).directory(home.toFile()).start().waitFor()).isZero();
    char[] password = "sesame".toCharArray();
    KeyStore store = KeyStore.getInstance(home.resolve("a.p12").toFile(), password);
    Files.writeString(home.resolve("secret"), "sesame\r\n", UTF_16);
    Files.writeString(home.resolve("wrong"), "barley\n");
    String certificate = pem("CERTIFICATE", store.getCertificate("a").getEncoded());
    String key = pem("PRIVATE KEY", store.getKey("a", password).getEncoded());
    byte[] foreign = KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded();
    Files.writeString(home.resolve("cert.pem"), certificate);
    Files.writeString(home.resolve("key.pem"), key);
    Files.writeString(home.resolve("both.pem"), "\uFEFF" + key + certificate);
    Files.writeString(home.resolve("mixed.pem"), certificate + pem("PRIVATE KEY", foreign));
    Files.writeString(home.resolve("old.pem"), certificate + pem("EC PRIVATE KEY", foreign));

    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("a", store.getCertificate("a"));
    try (OutputStream out = Files.newOutputStream(home.resolve("keyless.p12"))) {
      trusted.store(out, password);
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    trusting = SSLContext.getInstance("TLS");
    trusting.init(null, trust.getTrustManagers(), null);
  }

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
                request.getInputStream().readAllBytes();
                response.getWriter().print(Thread.currentThread().getName());
              }
            });
    listener = new TlsListener(reach("a.p12", "secret"));
    remote = server.through(listener, trusting.getSocketFactory());
  }

  @AfterEach
  void stop() throws IOException {
    for (Socket socket : held) {
      socket.close();
    }
    listener.close();
    server.close();
  }

  @Test
  void guardsTheSocketWithTheCertificatesNames() throws IOException {
    assertThat(listener.address()).hasToString("https://hand.test:" + listener.port() + "/");
    for (String header :
        List.of(
            "Host: HAND.test",
            "Host: a.lab.test:1",
            "Host: [::1]",
            "Origin: https://hand.test:PORT")) {
      assertThat(remote.send("GET /", "", header).status()).as(header).isEqualTo(200);
    }
    for (String header :
        List.of("Host: localhost", "Host: a.b.lab.test", "Origin: http://hand.test:PORT")) {
      assertThat(remote.send("GET /", "", header).status()).as(header).isEqualTo(403);
    }
    assertThat(remote.send("GET /", "", "Authorization:").status()).isEqualTo(401);
    assertThat(remote.send("PUT /", "", "Content-Length: 1048577").status()).isEqualTo(413);
    assertThat(server.send("GET /", "", "Host: hand.test").status()).isEqualTo(403);
  }

  @Test
  void wrongPasswordsWaitAndStopPassesThem() throws IOException {
    for (int i = 0; i < 5; i++) {
      held.add(remote.start("POST /api/stop", "", WRONG));
    }
    assertThat(remote.send("POST /api/stop", "").status()).isEqualTo(200);
    long began = System.nanoTime();
    assertThat(remote.send("GET /", "", WRONG).status()).isEqualTo(401);
    assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThan(Duration.ofMillis(900));
  }

  @Test
  void otherComputersHaveTheirOwnPlacesAndThreads() throws Exception {
    for (int i = 0; i < RequestGuard.MAX_REMOTE_IN_PROGRESS; i++) {
      held.add(remote.start("PUT /", "", "Content-Length: 1"));
    }
    served.acquire(RequestGuard.MAX_REMOTE_IN_PROGRESS);
    assertThat(remote.send("GET /", "").status()).isEqualTo(503);
    assertThat(remote.send("POST /api/stop", "").body()).startsWith("efferent-tls");
    assertThat(server.send("GET /", "").body()).startsWith("qtp");
  }

  @Test
  void idleConnectionsMakeRoomForStop() throws IOException {
    for (int i = 0; i < TlsListener.MAX_CONNECTIONS + 8; i++) {
      held.add(new Socket(InetAddress.getByName(HOST), listener.port()));
    }
    assertThat(remote.send("POST /api/stop", "").status()).isEqualTo(200);
    int closed = 0;
    for (Socket socket : held) {
      socket.setSoTimeout(1);
      closed += isClosed(socket) ? 1 : 0;
    }
    assertThat(closed).isPositive();
  }

  @Test
  void readsPemInOneFileOrTwo() {
    Reach pair = new Reach(HOST, 0, home.resolve("cert.pem"), home.resolve("key.pem"), null);
    assertThat(ServerCertificate.of(pair, Instant.now()).covers("hand.test")).isTrue();
    assertThat(ServerCertificate.of(reach("both.pem", "wrong"), Instant.now()).covers("hand.test"))
        .isTrue();
  }

  @Test
  void refusesStoresByName() {
    refuses("a.p12", "secret", 3, "expired");
    refuses("a.p12", "secret", -1, "not valid until");
    refuses("a.p12", "wrong", 0, "password is missing or wrong");
    refuses("keyless.p12", "secret", 0, "no private key");
    refuses("cert.pem", "secret", 0, "no private key");
    refuses("key.pem", "secret", 0, "no certificate");
    refuses("mixed.pem", "secret", 0, "is not that of");
    refuses("old.pem", "secret", 0, "openssl pkey");
    refuses("wrong", "secret", 0, "neither PKCS#12 nor PEM");
    refuses("absent.p12", "secret", 0, "cannot read");
    assertThatThrownBy(
            () ->
                new TlsListener(
                    new Reach(HOST, server.port(), home.resolve("both.pem"), null, null)))
        .hasMessageContaining("--tls-port");
  }

  private static void refuses(String store, String password, int daysOn, String why) {
    Instant then = Instant.now().plus(Duration.ofDays(daysOn));
    assertThatThrownBy(() -> ServerCertificate.of(reach(store, password), then))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(store, why, "; ");
  }

  private static boolean isClosed(Socket socket) throws IOException {
    try {
      socket.getInputStream().readAllBytes();
      return true;
    } catch (SocketTimeoutException open) {
      return false;
    }
  }

  private static Reach reach(String store, String password) {
    return new Reach(HOST, 0, home.resolve(store), null, home.resolve(password));
  }

  private static String pem(String label, byte[] bytes) {
    return "-----BEGIN %s-----\r\n%s\r\n-----END %s-----\r\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(bytes), label);
  }
}
