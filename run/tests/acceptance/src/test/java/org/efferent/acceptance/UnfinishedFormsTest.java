package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hurried user, who leaves forms half filled, double-clicks, and picks up a phone. */
@Tag("long")
class UnfinishedFormsTest {
  private static final String ADVICE =
      """
      const confusion = [{ labels: ["fist", "key", "open", "rest"],
        counts: [[6, 4, 0, 0, 0], [2, 8, 0, 0, 0], [1, 0, 16, 3, 0], [0, 0, 0, 10, 0]] }];
      return import("/views/calibrate/advice.js").then(({ advise }) =>
        advise({ kind: "classes", confusion }, { fist: [9, 1], key: [5, 1], open: [1, 9] })
          .map(({ finding, remedy }) => `${finding} ${remedy}`));
      """;

  private static final String TOO_WIDE =
      """
      return [...document.querySelectorAll("html, #views, #view")]
        .filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.id)
      """;

  private ConsolePage page;

  @Test
  void nothingTypedIsLostAndNothingHappensTwice(@TempDir Path folder) throws IOException {
    try (User user = new User(folder);
        ScriptedArm arm = new ScriptedArm();
        Browser browser = new Browser()) {
      Launch run = user.start("run", arm.writeProfile(folder.resolve("arm.json")), "--port=0");
      page = new ConsolePage(browser, run);
      browser.logIn(run);
      arm.start();
      browser.open(run.address().resolve("/#calibrate"));
      formsOutlastAChangeOfViewAndAReload();
      unappliedEditsAreNotDropped();
      aSwitchAsksForPorts();
      aDoubleClickIsOnePressAndShowsProgress();
      assertThat(browser.evaluate(ADVICE).toString())
          .contains("fist was taken for key 40% of the time, and key for fist 20%.", "same pattern")
          .contains("open was taken for rest 15% of the time. Make open more firmly")
          .doesNotContain("key was taken", "open was taken for fist");
      everyViewFitsAPhone();
      page.choose("Bea");
      page.click("#tab-calibrate");
      page.awaitValue("#calibrate-hold", "3");
    }
  }

  private void formsOutlastAChangeOfViewAndAReload() {
    page.type("#calibrate-hold", "7");
    page.click("[data-gesture=tripod]");
    page.click("#tab-test");
    page.click("#test-more summary");
    page.type("#test-repetitions", "9");
    page.click("#tab-calibrate");
    page.browser().reload();
    page.await("[data-gesture=tripod][aria-pressed=true]");
    page.awaitValue("#calibrate-hold", "7");
    page.click("#tab-test");
    page.awaitValue("#test-repetitions", "9");
  }

  private void unappliedEditsAreNotDropped() {
    page.click("#tab-pipeline");
    page.click("#pick-knn");
    page.type("#setting-neighbours", "11");
    assertThat(page.shows("#stage-use")).isFalse();
    page.click("#add-dsp");
    page.click("#dialog-no");
    page.click("#tab-log");
    page.click("#tab-pipeline");
    page.awaitValue("#setting-neighbours", "11");
    page.click("#stage-revert");
    page.await("#stage-use");
  }

  private void aSwitchAsksForPorts() {
    page.click("#pipeline-switch");
    page.click("[name=profile][value=imu-dtw-fes]");
    page.await("#switch-ports [name='source.port']");
    page.await("#switch-ports [name='actuator.port']");
    page.click("#dialog-no");
  }

  private void aDoubleClickIsOnePressAndShowsProgress() {
    page.browser()
        .evaluate(
            """
            const send = fetch;
            const slow = new Promise((answer) => (window.answer = answer));
            window.changes = 0;
            window.fetch = (url, how) => how.method === "GET" ? send(url, how)
              : (changes++, slow.then(() => send(url, how)));
            """);
    page.click("#record");
    page.await("#progress");
    assertThat(page.shows("#record")).isFalse();
    page.browser().evaluate("document.querySelector('#record').click(); answer()");
    page.await("#record[aria-pressed=true]");
    page.doubleClick("#record");
    page.await("#record[aria-pressed=false]");
    assertThat(page.browser().evaluate("return changes")).isEqualTo(2L);
  }

  private void everyViewFitsAPhone() {
    page.browser().narrow();
    for (String view :
        List.of("live", "pipeline", "calibrate", "compare", "test", "library", "log")) {
      page.click("#tab-" + view);
      page.await(".view-" + view + " :is(button, a)");
      assertThat((List<?>) page.browser().evaluate(TOO_WIDE)).as(view).isEmpty();
    }
  }
}
