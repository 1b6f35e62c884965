package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** A source of many channels, set up in the console by a real browser. */
class DeviceSetupTest {
  @Test
  void aDeviceIsConnectedSavedAndMapped(@TempDir Path folder) {
    try (User user = new User(folder);
        Browser browser = new Browser()) {
      Launch demo = user.quickDemo();
      browser.logIn(demo);
      demo.awaitDecision();
      ConsolePage page = new ConsolePage(browser, demo);
      browser.open(demo.address().resolve("/#pipeline"));
      page.click("#pipeline-setup");
      page.await("#setup-type");
      page.click("#dialog-yes");
      page.type("#setting-channels", "many");
      page.click("#dialog-yes");
      page.await("#setup-refusal");
      assertThat(page.texts("#setup-refusal").get(0)).contains("must be a whole number");
      page.type("#setting-channels", "32");
      page.click("#dialog-yes");
      page.click("dialog[aria-label='The model does not fit'] #dialog-yes");
      page.await("#setup-state");
      page.click("#dialog-yes");
      page.type("#save-name", "sleeve");
      page.click("#dialog-yes");
      browser.find(By.xpath("//*[contains(text(), 'Saved sleeve')]"));
      assertThat(demo.send("GET", "/api/profiles", "").body()).contains("\"sleeve\"");
      browser.open(demo.address().resolve("/#live"));
      page.await(".heat-map");
      assertThat(page.texts(".heat-map button")).hasSize(32);
    }
  }
}
