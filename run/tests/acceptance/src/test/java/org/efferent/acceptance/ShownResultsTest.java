package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results as the page shows them, with a stand-in who knows nothing but what it shows. */
class ShownResultsTest {
  private static final List<String> MOVEMENTS = List.of("fist", "open");

  private static final String WORSE_TOP_UP =
      """
      { "version": 1, "created": "", "kind": "classes", "decoder": "lda", "recordings": [],
        "from": "arm.model", "measure": "accuracy", "heldOut": {"accuracy": 0.8},
        "before": {"accuracy": 0.9}, "outputs": {}, "notes": [], "log": [],
        "confusion": [{ "name": "", "labels": ["fist", "open", "rest"],
          "counts": [[6, 4, 0, 0], [0, 0, 0, 0], [0, 0, 10, 0]] }] }
      """;

  private ConsolePage page;
  private ScriptedArm arm;

  @Test
  void aTestOutlastsAReloadAndNoResultClaimsTooMuch(@TempDir Path folder) throws IOException {
    try (User user = new User(folder);
        ScriptedArm muscles = new ScriptedArm();
        Browser browser = new Browser()) {
      arm = muscles;
      Path profile = arm.writeProfile(folder.resolve("arm.json"));
      Path recording = arm.writeRecording(folder.resolve("arm.csv"));
      user.run("train", profile, recording, "--model", "arm.model");
      Launch run = user.start("run", profile, "--model", "arm.model", "--port=0");
      page = new ConsolePage(browser, run);
      browser.logIn(run);
      arm.start();
      browser.open(run.address().resolve("/#test"));
      startMotionTest();

      followUntil("#test-count", "Trial 2 ");
      followUntil("#test-prompt", "fist|open");
      arm.movement = "rest";
      browser.reload();
      followUntil("#test-count", "Trial 3 ");

      followUntil("#test-prompt", "fist|open");
      arm.flat = true;
      followUntil("#test-note", "Paused because an electrode was flat");
      browser.screenshot("test-paused");
      arm.flat = false;
      followUntil("#test-prompt", "Done");

      page.click(".test-result summary");
      assertThat(page.texts(".test-result").get(0))
          .contains("4 of 4 trials", "made again", "lda with “arm”", "correct decisions 30")
          .contains("Trial 2 was made again: the page was not showing the test.")
          .contains("Trial 3 was made again: an electrode was flat.");
      page.launch()
          .await(
              "the last settings",
              () ->
                  "30"
                      .equals(
                          browser.evaluate(
                              "return document.querySelector('#test-decisions').value")));
      browser.evaluate("document.querySelector('.test-result').scrollIntoView()");
      browser.screenshot("test-result");
      String saved = run.send("GET", "/api/test/result?name=one", "").body();
      Map<?, ?> measures = (Map<?, ?>) Json.readObject(saved.getBytes(UTF_8)).get("measures");
      assertThat(measures.get("completionRate")).isEqualTo(1);

      Path shelf = user.home().resolve("participants/guest");
      Files.copy(folder.resolve("arm.model"), shelf.resolve("topped.model"));
      Files.writeString(shelf.resolve("topped.calibration.json"), WORSE_TOP_UP);
      promotingAsksBeforeItEndsATest();
      aWorseTopUpIsNotTheMainChoice();
      assertThat(browser.errors()).allMatch(error -> error.contains("favicon"));
    }
  }

  private void promotingAsksBeforeItEndsATest() throws IOException {
    Launch run = page.launch();
    run.send("POST", "/api/compare/models", "{\"file\": \"topped.model\"}");
    run.send("POST", "/api/test", "{\"name\": \"two\", \"settings\": {\"rest.ms\": 30000}}");
    page.click("#tab-compare");
    page.click("#compare-promote-model-1");
    page.await("#dialog-yes");
    assertThat(page.texts("dialog").get(0)).contains("topped", "The test under way will end");
    page.browser().screenshot("compare-promote");
    page.click("#dialog-yes");
    page.await(".in-use[data-id=model-1]");
    page.click("#tab-live");
    followUntil(".live-decoder .live-heading", ".*topped");
    page.click("#tab-test");
    page.await(".test-unlike");
  }

  private void aWorseTopUpIsNotTheMainChoice() throws IOException {
    page.launch().send("POST", "/api/compare/back", "");
    page.click("#tab-calibrate");
    page.await("#calibrate-start");
    page.browser().screenshot("calibrate-past");
    page.click("[data-past=topped]");
    page.await("#calibrate-worse");
    assertThat(page.texts("#calibrate .primary:is(#calibrate-live, #calibrate-again)"))
        .containsExactly("Do not use it");
    assertThat(page.texts("#calibrate-accuracy").get(0)).contains("80%", "not counting open");
    page.browser().screenshot("calibrate-worse");
  }

  private void startMotionTest() {
    page.click("#test-more summary");
    page.type("#test-repetitions", "2");
    page.type("#test-decisions", "30");
    page.type("#test-timeout-ms", "60000");
    page.type("#test-rest-ms", "600");
    page.type("#test-countdown-ms", "0");
    page.type("#test-name", "one");
    page.click("#test-start");
  }

  /** Makes whichever movement the page names, until an element's text begins in a certain way. */
  private void followUntil(String selector, String pattern) {
    page.launch()
        .await(
            pattern,
            () -> {
              List<String> asked = page.texts("#test-prompt");
              arm.movement = asked.stream().filter(MOVEMENTS::contains).findAny().orElse("rest");
              return page.texts(selector).stream().anyMatch(t -> t.matches("(" + pattern + ").*"));
            });
  }
}
