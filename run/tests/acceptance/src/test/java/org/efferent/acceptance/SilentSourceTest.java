package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page tells the truth when the source falls silent, and Stop works as it says. */
class SilentSourceTest {
  private static final int CHANNELS = 8;
  private static final int RATE_HZ = 1000;
  private static final int PACKET_MS = 20;

  private final Random random = new Random(1);
  private final ScheduledExecutorService amplifier = Executors.newSingleThreadScheduledExecutor();
  private volatile boolean sending = true;
  private Launch demo;
  private ConsolePage page;

  @Test
  void nothingOldIsShownAsNow(@TempDir Path folder) throws IOException {
    try (User user = new User(folder);
        Browser browser = new Browser();
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      demo = user.quickDemo("--set=pipeline.watchdog.ms=1000");
      page = new ConsolePage(browser, demo);
      feedFrom(socket);
      browser.logIn(demo);
      browser.open(demo.address());
      awaitLiveView();
      browser.screenshot("sending");

      sending = false;
      checkSilentView();
      browser.screenshot("silent");
      browser.evaluate("location.reload()");
      checkSilentView();
      page.click("#tab-compare");
      page.await(".contender");
      assertThat(page.texts(".contender .bar")).isEmpty();

      sending = true;
      page.await(".contender .bar");
      page.click("#tab-live");
      awaitLiveView();
      stopFromATextBox(browser);
    } finally {
      amplifier.shutdownNow();
    }
  }

  private void awaitLiveView() {
    page.await("body[data-state=armed] .live-decoder > .bars .bar");
    awaitText(".view-live", "All good");
    assertThat(page.texts(".live-timing").toString()).contains("source lag", "late decisions");
  }

  private void checkSilentView() {
    awaitText(".live-signals", "No signal");
    awaitText("#safety", "Will resume by itself");
    assertThat(page.texts(".view-live").toString()).doesNotContain("All good", "Held until armed");
    assertThat(page.texts(".live-decoder > .bars .bar")).isEmpty();
    assertThat(page.texts("#live-decision")).containsExactly("");
  }

  private void stopFromATextBox(Browser browser) throws IOException {
    assertThat(page.shows("#stop-space")).isTrue();
    page.click("#participant");
    page.type("#participant-new", "Ann B");
    assertThat(page.shows("#stop-space")).isFalse();
    assertThat(demo.count("stops")).isZero();
    browser.press(Keys.ESCAPE);
    page.await("body[data-state=stopped]");
    browser.screenshot("stopped");

    // One script, so that the page cannot hear of the second stop before Arm is pressed.
    browser.evaluate(
        """
        const elsewhere = new XMLHttpRequest();
        elsewhere.open("POST", location.origin + "/api/stop", false);
        elsewhere.send();
        document.getElementById("arm").click();
        """);
    awaitText("#notices", "stop");
    assertThat(demo.status()).containsEntry("state", "stopped");
  }

  private void awaitText(String selector, String text) {
    demo.await(text, () -> page.texts(selector).toString().contains(text));
  }

  private void feedFrom(DatagramSocket socket) throws IOException {
    int port;
    try (DatagramSocket spare = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = spare.getLocalPort();
    }
    Map<String, ?> settings = Map.of("rate.hz", RATE_HZ, "channels", CHANNELS, "port", port);
    String entry = Json.write(Map.of("type", "efferent.source.network", "settings", settings));
    assertThat(demo.send("PUT", "/api/config/source", entry).body()).doesNotContain("\"error\"");
    amplifier.scheduleAtFixedRate(() -> send(socket, port), 0, PACKET_MS, TimeUnit.MILLISECONDS);
  }

  private void send(DatagramSocket socket, int port) {
    if (!sending) {
      return;
    }
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < RATE_HZ * PACKET_MS / 1000; i++) {
      rows.append(
          random
              .ints(CHANNELS, -50, 50)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(" ", "", "\n")));
    }
    byte[] bytes = rows.toString().getBytes(UTF_8);
    try {
      socket.send(new DatagramPacket(bytes, bytes.length, socket.getLocalAddress(), port));
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
  }
}
