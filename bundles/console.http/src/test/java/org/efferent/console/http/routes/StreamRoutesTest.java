package org.efferent.console.http.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Proxy;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.console.http.ApiServlet;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Event;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.engine.events.Events;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class StreamRoutesTest implements Tap {
  private static final Signal CLASSES = Signal.named(Kind.CLASSES, 20, List.of("rest", "a\nb"));

  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Boolean> tapClosed = new CompletableFuture<>();
  private final Events events = new Events();
  private final List<Socket> clients = new ArrayList<>();
  private volatile long dropped;
  private StreamRoutes routes;
  private GuardedTestServer server;

  @Override
  public long dropped() {
    return dropped;
  }

  @Override
  public void close() {
    tapClosed.complete(true);
  }

  @BeforeEach
  void serve(@TempDir Path home) {
    Object engine =
        Proxy.newProxyInstance(
            Engine.class.getClassLoader(),
            new Class<?>[] {Engine.class},
            (self, method, arguments) -> {
              observers.add((Observer) arguments[0]);
              return this;
            });
    routes = new StreamRoutes((Engine) engine, events);
    ApiServlet servlet = new ApiServlet();
    servlet.addRoutes(routes);
    server = new GuardedTestServer(home, "/api/*", servlet);
  }

  @AfterEach
  void end() throws IOException {
    routes.withdraw();
    for (Socket client : clients) {
      client.close();
    }
    server.close();
  }

  @Test
  void sendsTheKindsAskedFor() throws IOException {
    BufferedReader in = open("?kinds=decision,log");
    assertThat(in.readLine()).contains("200");
    Observer observer = observers.get(0);
    observer.source(Signal.samples(1000, 2));
    observer.cue(100, Cue.NONE);
    observer.decision(CLASSES, 250, new float[] {0.25f, 0.75f});
    assertThat(next(in, "decision"))
        .containsEntry("seconds", 0.25)
        .containsEntry("label", "a\nb")
        .containsEntry("values", Map.of("rest", 0.25, "a\nb", 0.75));

    events.accept(Event.now("swap", "done", Map.of("decoder", "lda")));
    assertThat(next(in, "log")).containsEntry("event", "swap").containsEntry("decoder", "lda");
  }

  @Test
  void tellsOfWhatWasDropped() throws IOException {
    dropped = 3;
    BufferedReader in = open("");
    in.readLine();
    observers.get(0).cue(0, new Cue("fist", Map.of()));
    assertThat(next(in, "cue")).containsEntry("label", "fist");
    assertThat(next(in, "dropped").get("count")).hasToString("3");
  }

  @Test
  void stopsObservingWhenTheClientHasGone() throws Exception {
    open("").readLine();
    clients.get(0).close();
    assertThat(tapClosed.get(30, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void refusesAnUnknownKindAndTooManyStreams() throws IOException {
    assertThat(server.send("GET /api/stream?kinds=decisions", "").body()).contains("decision,");
    while (open("").readLine().contains("200")) {
      assertThat(clients).hasSizeLessThanOrEqualTo(16);
    }
    assertThat(server.send("GET /api/stream", "").status()).isEqualTo(503);
  }

  private BufferedReader open(String query) throws IOException {
    Socket client = server.start("GET /api/stream" + query, "");
    clients.add(client);
    return new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
  }

  private static Map<String, Object> next(BufferedReader in, String kind) throws IOException {
    String line = in.readLine();
    while (!line.startsWith("event: ")) {
      line = in.readLine();
    }
    assertThat(line).isEqualTo("event: " + kind);
    return Json.readObject(in.readLine().substring("data: ".length()).getBytes(UTF_8));
  }
}
