package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The adaptive demo as its guide shows it, through the Live view alone. */
@Tag("long")
class AdaptiveDemoTest {
  @TempDir Path folder;

  @Test
  void findsATurnedBandAndGoesOnWithoutAnElectrode() throws IOException {
    try (Browser browser = new Browser();
        User user = new User(folder)) {
      Launch demo =
          user.start("demo", "emg-adaptive", "--port=0", "--set=pipeline.watchdog.ms=5000");
      ConsolePage page = new ConsolePage(browser, demo);
      browser.logIn(demo);
      browser.errors();
      browser.open(demo.address());
      page.click("#live-turn");
      demo.await("the turn", () -> page.texts("#live-fit").toString().contains("one electrode"));
      page.click("#live-flat");
      demo.await("ch3", () -> page.texts("#live-left-out").contains("Left out: ch3"));
      browser.screenshot("adaptive");
      page.click("#live-undisturb");
      page.click("#live-freeze");
      demo.await("a freeze", () -> page.texts("#live-freeze").contains("Resume"));
      page.click("#live-reset");
      page.click("#dialog-yes");
      demo.await("a reset", () -> page.texts("#live-fit").toString().contains("heard yet"));
      assertThat(browser.errors()).isEmpty();
    }
  }
}
