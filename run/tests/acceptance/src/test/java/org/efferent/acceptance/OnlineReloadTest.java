package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An online test, made by a stand-in who knows nothing but what the page shows. */
class OnlineReloadTest {
  private static final List<String> MOVEMENTS = List.of("fist", "open");

  private ConsolePage page;
  private ScriptedArm arm;

  @Test
  void isCompletedAcrossAReloadAndAFlatElectrode(@TempDir Path folder) throws IOException {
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
      browser.screenshot("test-result");
      String saved = run.send("GET", "/api/test/result?name=one", "").body();
      Map<?, ?> measures = (Map<?, ?>) Json.readObject(saved.getBytes(UTF_8)).get("measures");
      assertThat(measures.get("completionRate")).isEqualTo(1);
    }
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
