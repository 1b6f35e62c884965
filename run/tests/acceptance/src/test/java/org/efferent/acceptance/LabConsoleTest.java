package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A whole sitting through the page alone, as an engineer has it. */
class LabConsoleTest {
  private static final String NAME = "../../<u id=markup>Ann</u>";
  private static final String SPELT = "%2E%2E%2F%2E%2E%2F%3Cu id%3Dmarkup%3EAnn%3C%2Fu%3E";
  private static final List<String> GESTURES = List.of("fist", "open");
  private static final int ATTEMPTS = 3;

  @TempDir Path folder;
  private Browser browser;
  private User user;
  private Launch demo;
  private ConsolePage page;

  @BeforeEach
  void start() {
    user = new User(folder);
    browser = new Browser();
    // Decoders that train at once and a lenient watchdog, so that a busy machine will do.
    demo =
        user.quickDemo(
            "--set=pipeline.decoder=knn",
            "--set=pipeline.spares=lda",
            "--set=pipeline.watchdog.ms=5000");
    page = new ConsolePage(browser, demo);
  }

  @AfterEach
  void stop() {
    user.close();
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void fromElectrodesOnToAWorkingHand() throws IOException {
    browser.logIn(demo);
    SlowShadow slow = new SlowShadow(user, folder);
    browser.requests();
    browser.errors();
    browser.open(demo.address());
    page.choose(NAME);
    calibrate();
    compare();
    runMotionTest();
    stopWithTheSpaceBar();
    theNameStaysTextInEveryView();
    bearsACrowd(slow);
    assertThat(browser.errors()).isEmpty();
    reconnects();
    assertThat(browser.requests())
        .anyMatch(url -> url.endsWith("/api/compare/promote"))
        .allMatch(url -> url.startsWith(demo.address().toString()) || url.startsWith("data:"));
  }

  private void calibrate() {
    page.click("#tab-calibrate");
    page.await("[data-gesture]");
    for (String chosen : page.texts("[data-gesture][aria-pressed=true]")) {
      if (!GESTURES.contains(chosen)) {
        page.click("[data-gesture='" + chosen + "']");
      }
    }
    page.type("#calibrate-repetitions", "2");
    page.type("#calibrate-hold", "1.2");
    page.type("#calibrate-rest", "1.2");
    page.type("#calibrate-name", "first");
    page.click("#calibrate-start");
    page.await("#calibrate[data-phase=review]");
    // On a busy machine the wearer can be so late that a repetition looks bad.
    demo.await(
        "repetitions to train on",
        () -> !page.tryClick(".calibrate-keep") && page.tryClick("#calibrate-train"));
    page.click("#calibrate-live");
    page.await("#calibrate[data-phase=live]");
    assertThat(page.texts("#calibrate-matrix tbody th"))
        .containsExactlyInAnyOrder("rest", "fist", "open");
    assertThat(demo.send("GET", "/api/config/pipeline", "").body()).contains("first.model");
  }

  private void compare() {
    page.click("#tab-compare");
    page.click("#compare-choice option[value=lda]");
    page.click("#compare-add");
    page.await("#compare-promote-lda:enabled");
    page.click(".cues button[value=fist]");
    page.await(".cues .hand .solid .index[style*='100%']");
    page.await("#compare-reset:enabled");
    page.click("#compare-promote-lda");
    page.await(".in-use[data-id=lda]");
    assertThat(demo.status()).containsEntry("decoder", "lda");
    assertThat(shadows()).isEqualTo(List.of("knn"));
    page.click("#compare-back");
    page.await(".in-use[data-id=knn]");
    assertThat(demo.status()).containsEntry("decoder", "knn");
    assertThat(shadows()).isEqualTo(List.of("lda"));
    page.await(".cues button[value=fist][aria-pressed=false]");
  }

  private void runMotionTest() {
    page.click("#tab-test");
    page.click("#test-more summary");
    page.type("#test-repetitions", "1");
    page.type("#test-decisions", "5");
    page.type("#test-rest-ms", "300");
    page.type("#test-countdown-ms", "0");
    page.click("#test-start");
    page.await(".test-result");
    assertThat(page.texts(".test-result .test-title small"))
        .containsExactly("Motion Test on knn, 2 of 2 trials");
  }

  private void stopWithTheSpaceBar() {
    // Choosing the participant disarmed it.
    page.click("#arm");
    page.await("body[data-state=armed]");
    page.click("#disarm");
    page.await("body[data-state=disarmed]");
    page.click("#arm");
    page.await("body[data-state=armed]");
    browser.press(Keys.SPACE);
    page.await("body[data-state=stopped]");
    assertThat(demo.status()).containsEntry("state", "stopped");
  }

  private void theNameStaysTextInEveryView() throws IOException {
    Map<String, String> landmarks =
        Map.of(
            "live",
            "Electrodes",
            "pipeline",
            "covariance",
            "calibrate",
            NAME,
            "compare",
            "Add a shadow",
            "test",
            "Motion Test on knn",
            "library",
            "first",
            "log",
            "calibration");
    assertThat(page.texts("#views a")).hasSameSizeAs(landmarks.keySet());
    landmarks.forEach(
        (view, text) -> {
          page.click("#tab-" + view);
          demo.await(view, () -> page.texts(".view-" + view).toString().contains(text));
          assertThat(page.texts("#markup")).as(view).isEmpty();
        });
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(f -> Files.isRegularFile(f) && f.toString().contains("markup")))
          .allMatch(file -> shelf().equals(file.getParent()))
          .anyMatch(file -> file.endsWith("first.model"))
          .anyMatch(file -> file.toString().endsWith(".xdf"))
          .anyMatch(file -> file.toString().endsWith(".test.json"));
    }
  }

  /** A stall of the whole machine costs decisions too, but unlike a fault not every time. */
  private void bearsACrowd(SlowShadow slow) throws IOException {
    slow.addTo(demo);
    try (OpenPagesLoad crowd = new OpenPagesLoad(demo)) {
      long cost = 1;
      for (int attempt = 0; attempt < ATTEMPTS && cost > 0; attempt++) {
        long before = losses();
        long enough = demo.count("decisions") + 60;
        demo.await("decisions", () -> demo.count("decisions") > enough && crowd.wasAnswered());
        cost = losses() - before;
      }
      assertThat(cost).as("decisions missed and samples lost").isZero();
    }
    slow.checkBehindAndRemove(demo);

    assertThat(OpenPagesLoad.announce(demo, "/api/compare/shadows", 2 << 20)).contains(" 413 ");
  }

  private void reconnects() {
    URI address = demo.address();
    demo.interrupt();
    assertThat(browser.find(By.cssSelector("body[data-state=offline] #offline")).getText())
        .contains("Reconnecting");
    Launch again =
        user.start(
            "run",
            "emg",
            "--model",
            shelf().resolve("first.model"),
            "--port",
            address.getPort(),
            "--set=pipeline.decoder=knn");
    page = new ConsolePage(browser, again);
    again.address();
    page.await("body:not([data-state=offline]) #stop");
    assertThat(page.shows("#offline")).isFalse();
    assertThat(browser.errors()).allMatch(error -> error.contains("Failed to load resource"));
  }

  private long losses() {
    return demo.count("missed") + demo.count("lostSamples");
  }

  private List<?> shadows() {
    return List.copyOf(((Map<?, ?>) demo.status().get("shadows")).keySet());
  }

  private Path shelf() {
    return user.home().resolve("participants").resolve(SPELT);
  }
}
