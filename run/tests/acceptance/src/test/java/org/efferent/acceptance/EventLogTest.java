package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code efferent log} says after a run that goes wrong in four ways. */
class EventLogTest {
  private static final String PROFILE =
      """
      {
        "efferent.source.network~source": {"rate.hz": 500, "channels": 3, "port": %d},
        "efferent.dsp.window~window": {"length.ms": 200, "step.ms": 50},
        "efferent.dsp.features~features": {},
        "efferent.decoder.lda~lda": {},
        "test.fragile~fragile": {"file": "break"},
        "efferent.control.vote~vote": {"size": %d},
        "efferent.control.pose~pose": {"unknown": "assign"},
        "efferent.actuator.virtual~hand": {},
        "efferent.pipeline~pipeline": {
          "source": "source", "dsp": ["window", "features"], "decoder": "lda",
          "control": ["fragile", "vote", "pose"], "actuators": ["hand"], "watchdog.ms": 1000
        }
      }
      """;

  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final Random noise = new Random(1);

  @TempDir Path folder;
  private volatile boolean flat;
  private volatile boolean silent;
  private int port;
  private Launch run;

  @Test
  void namesEachFaultAndAKillWithItsTimeAndEachChangeWithItsDoor() throws IOException {
    ScheduledExecutorService amplifier = Executors.newSingleThreadScheduledExecutor();
    try (User user = new User(folder);
        DatagramSocket socket = new DatagramSocket(0, loopback)) {
      start(user);
      amplifier.scheduleAtFixedRate(() -> send(socket), 0, 20, TimeUnit.MILLISECONDS);
      run.awaitStatus("state", "armed");

      Span thrown = cause("stage-failed", () -> folder.resolve("break").toFile().mkdir());
      Files.delete(folder.resolve("break"));
      run.await("an arm", () -> run.send("POST", "/api/arm", "").statusCode() == 200);
      run.awaitStatus("state", "armed");
      Span flattened = cause("electrode-flat", () -> flat = true);
      flat = false;
      run.awaitStatus("state", "armed");
      changeByEachDoor(user);
      Span silenced = cause("source-silent", () -> silent = true);
      lookAtThePage();
      assertThat(user.run("log")).doesNotContain("killed");
      Instant beforeKill = Instant.now().minusSeconds(3);
      run.kill();
      Span killed = new Span(beforeKill, Instant.now());

      List<Map<String, Object>> log = log(user);
      assertThat(thrown.find(log, "fault", "stage-failed").get("trace").toString())
          .contains("the matrix is singular", "FailingStage.java");
      assertThat(flattened.find(log, "fault", "electrode-flat").get("text"))
          .asString()
          .isNotEmpty();
      assertThat(silenced.find(log, "fault", "source-silent")).containsEntry("event", "fault");
      assertThat(killed.find(log, "event", "killed")).isSameAs(log.get(log.size() - 1));
      assertThat(user.run("log"))
          .contains(
              "vote.size from 3 to 4 (by API)",
              "vote.size from 4 to 5 (by command line)",
              "vote.size from 5 to 6 (by file)",
              "vote.size from 6 to 7 (by Felix form)")
          .containsPattern("refusal .*size.*\\(by API\\)")
          .containsPattern("stop +\\(by page\\)");

      user.run("run", "p.json", "--model", "m.model", "--port", 0, "--for", 0.1);
      assertThat(log(user).stream().map(event -> event.get("event")))
          .containsSubsequence("start", "killed", "start", "end")
          .containsOnlyOnce("killed");
    } finally {
      amplifier.shutdownNow();
    }
  }

  private record Span(Instant from, Instant to) {
    Map<String, Object> find(List<Map<String, Object>> log, String key, String value) {
      return log.stream()
          .filter(event -> value.equals(event.get(key)))
          .filter(event -> holds(Instant.parse(event.get("time").toString())))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no " + value + " in " + this + ": " + log));
    }

    private boolean holds(Instant time) {
      return !time.isBefore(from) && !time.isAfter(to);
    }
  }

  private void start(User user) throws IOException {
    try (DatagramSocket free = new DatagramSocket(0, loopback)) {
      port = free.getLocalPort();
    }
    FailingStage.install(user.home());
    Files.writeString(folder.resolve("p.json"), PROFILE.formatted(port, 3));
    user.run(
        "train", "p.json", Takes.write(folder.resolve("t.csv"), 3, 6, 1), "--model", "m.model");
    run = user.start("run", "p.json", "--model", "m.model", "--port", 0, "--arm");
    run.address();
  }

  /** Causes a fault, and gives the time from then until the log has it. */
  private Span cause(String fault, Runnable action) {
    Instant from = Instant.now();
    long before = timesLogged(fault);
    action.run();
    run.await(fault + " in the log", () -> timesLogged(fault) > before);
    return new Span(from, Instant.now());
  }

  private long timesLogged(String fault) {
    return run.send("GET", "/api/log", "").body().split("\"fault\":\"" + fault, -1).length - 1;
  }

  private void changeByEachDoor(User user) throws IOException {
    run.patch("vote", Map.of("size", 4));
    run.patch("vote", Map.of("size", -1));
    user.run("set", "vote.size=5");
    Files.writeString(folder.resolve("p.json"), PROFILE.formatted(port, 6));
    run.await("the edit", () -> run.send("GET", "/api/log", "").body().contains("from 5 to 6"));
    String form = "/system/console/configMgr/efferent.control.vote~vote";
    run.send("POST", form + "?apply=true&propertylist=size&size=7", "");
  }

  private void lookAtThePage() throws IOException {
    try (Browser browser = new Browser()) {
      browser.logIn(run);
      browser.open(run.address().resolve("#log"));
      ConsolePage page = new ConsolePage(browser, run);
      page.click("#stop");
      page.await("#log [data-event=stop]");
      assertThat(page.texts("#log [data-event=fault] pre").toString()).contains("singular");
      browser.screenshot("log");
    }
  }

  private void send(DatagramSocket socket) {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 10; i++) {
      rows.append(noise.nextInt(99) + " " + (flat ? 7 : noise.nextInt(99)) + " ");
      rows.append(noise.nextInt(99) + "\n");
    }
    byte[] bytes = rows.toString().getBytes(UTF_8);
    try {
      if (!silent) {
        socket.send(new DatagramPacket(bytes, bytes.length, loopback, port));
      }
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static List<Map<String, Object>> log(User user) {
    return user.run("log", "--json")
        .lines()
        .map(line -> Json.readObject(line.getBytes(UTF_8)))
        .toList();
  }
}
