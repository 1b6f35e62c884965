package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** The Web Console's forms, filled in by a real browser while the demo runs. */
class ConsoleFormsTest {
  private static final By CLOSED_FORM = By.xpath("//*[@id='editor'][not(@__pid)]");
  private static final By REFUSAL = By.cssSelector(".ui-dialog pre p");

  private static Browser browser;
  private static User user;
  private static Launch demo;

  @BeforeAll
  static void start(@TempDir Path folder) {
    user = new User(folder);
    browser = new Browser();
    demo = user.quickDemo();
    browser.logIn(demo);
    demo.awaitDecision();
  }

  @AfterAll
  static void stop() {
    user.close();
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void savedFormSwapsTheDecoderLive() throws IOException {
    assertThat(demo.status()).containsEntry("decoder", "lda");
    browser.open(demo.address().resolve("/system/console/configMgr"));
    browser.screenshot("configuration");
    browser.errors();
    edit("pipeline");
    type("decoder", "knn");
    browser.screenshot("form");
    save(CLOSED_FORM);
    assertThat(demo.status()).containsEntry("decoder", "knn").containsEntry("refused", "");
    demo.awaitDecision();
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void refusedFormSaysWhyAndChangesNothing() throws IOException {
    Profile before = profile();
    edit("pipeline");
    type("decoder", "<i>knm</i>");
    assertThat(save(REFUSAL).getText()).contains("<i>knm</i>", "knn");
    edit("vote");
    type("size", "0");
    assertThat(save(REFUSAL).getText()).contains("vote: size 0 is too low");
    browser.screenshot("refusal");
    assertThat(profile()).isEqualTo(before);
  }

  @Test
  void listsOptionsAndFractionsSurviveTheRoundTrip() {
    String features =
        "{\"type\": \"efferent.dsp.features\", \"settings\": {\"names\": [\"WL\", \"MAV\"]}}";
    assertThat(demo.send("PUT", "/api/config/spare", features).statusCode()).isEqualTo(200);
    // Text, as --set gives it.
    assertThat(demo.patch("pipeline", Map.of("control", "reject,vote,pose")).statusCode())
        .isEqualTo(200);
    for (Entry entry : profile().entries()) {
      Object before = settings(entry.id());
      edit(entry.id());
      save(CLOSED_FORM);
      assertThat(settings(entry.id())).as(entry.id()).isEqualTo(before);
    }
    edit("reject");
    type("confidence", "0.123456789012");
    save(CLOSED_FORM);
    assertThat(settings("reject").get("confidence")).isEqualTo(0.123456789012);
    edit("reject");
    assertThat(browser.find(By.name("confidence")).getDomProperty("value"))
        .isEqualTo("0.123456789012");
  }

  private static void edit(String id) {
    browser.open(demo.address().resolve("/system/console/configMgr"));
    browser.find(By.xpath("//td[text()='" + profile().entry(id).pid() + "']")).click();
    browser.find(By.id("editorForm"));
  }

  private static void type(String key, String value) {
    WebElement field = browser.find(By.name(key));
    field.clear();
    field.sendKeys(value);
  }

  private static WebElement save(By outcome) {
    browser.find(By.xpath("//button[normalize-space()='Save']")).click();
    return browser.find(outcome);
  }

  private static Profile profile() {
    return ProfileFile.parse(demo.send("GET", "/api/profile", "").body().getBytes(UTF_8));
  }

  private static Map<?, ?> settings(String id) {
    byte[] entry = demo.send("GET", "/api/config/" + id, "").body().getBytes(UTF_8);
    return (Map<?, ?>) Json.readObject(entry).get("settings");
  }
}
