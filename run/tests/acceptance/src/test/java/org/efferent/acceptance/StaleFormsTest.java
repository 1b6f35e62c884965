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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Forms left open while the pipeline changes, in a real browser, with an emulated stimulator. */
class StaleFormsTest {
  private static final String STIMULATOR = "efferent.actuator.rehastim~actuator";
  private static final String LIMIT = "max.amplitude.ma";

  private static Browser browser;
  private static User user;
  private static Launch demo;
  private static ConsolePage page;

  @BeforeAll
  static void start(@TempDir Path folder) {
    user = new User(folder).with("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    browser = new Browser();
    demo = user.start("demo", "imu-dtw-fes", "--port", 0);
    browser.logIn(demo);
    page = new ConsolePage(browser, demo);
  }

  @AfterAll
  static void stop() {
    user.close();
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void staleFormKeepsALoweredLimitAndCurrent() {
    dose(16, 20);
    edit(STIMULATOR);
    dose(6, 8);
    page.type("[name='timeout.ms']", "150");
    save();
    demo.await("the edit", () -> number("actuator", "timeout.ms") == 150);
    assertThat(number("actuator", LIMIT)).isEqualTo(8);
    assertThat(number("actuator", "amplitude.ma")).isEqualTo(6);
  }

  @Test
  void staleFormKeepsTheWiring() {
    String spare = "{\"type\": \"efferent.control.vote\", \"settings\": {\"size\": 1}}";
    assertThat(demo.send("PUT", "/api/config/vote", spare).statusCode()).isEqualTo(200);
    edit("efferent.pipeline~pipeline");
    patch("pipeline", Map.of("control", List.of("vote", "grasps")));
    page.type("[name='flat.ms']", "9000");
    save();
    demo.await("the edit", () -> number("pipeline", "flat.ms") == 9000);
    assertThat(setting("pipeline", "control")).isEqualTo(List.of("vote", "grasps"));
    patch("pipeline", Map.of("control", List.of("grasps")));
  }

  @Test
  void formAsksBeforeAnIncreaseWithOldAndNewValues() throws IOException {
    dose(6, 8);
    edit(STIMULATOR);
    page.type("[name='" + LIMIT + "']", "12");
    save();
    demo.await("a question", () -> page.shows("#raise-word") || number("actuator", LIMIT) != 8);
    assertThat(page.texts(".efferent-raises p")).anyMatch(line -> line.contains("from 8 to 12 mA"));
    browser.screenshot("felix-increase");
    page.click("#dialog-yes");
    page.click("#dialog-no");
    assertThat(number("actuator", LIMIT)).isEqualTo(8);

    save();
    page.type("#raise-word", "raise");
    page.click("#dialog-yes");
    demo.await("the increase", () -> number("actuator", LIMIT) == 12);
  }

  @Test
  void refusalIsTitledAsOne() throws IOException {
    edit(STIMULATOR);
    page.type("[name='timeout.ms']", "soon");
    save();
    page.await(".ui-dialog pre p");
    assertThat(page.texts(".ui-dialog-title")).contains("Refused").doesNotContain("AJAX Error");
    browser.screenshot("felix-refusal");
  }

  @Test
  void labConsolesFormDoesNotBringBackTheOldRowsOfAList() {
    List<?> before = (List<?>) setting("actuator", "patterns");
    browser.open(demo.address().resolve("/#pipeline"));
    page.click("#pick-actuator");
    page.type("[aria-label=patterns] input", "open=ch1 ch2 ch3 400us 20Hz ramp:1000ms");
    List<String> slower = before.stream().map(p -> p.toString().replace("20Hz", "10Hz")).toList();
    patch("actuator", Map.of("patterns", slower));
    page.click("#stage-apply");
    page.await("#stage-refusal, #raise-word");
    assertThat(page.texts("#stage-refusal").get(0)).contains("patterns has been changed since");
    assertThat(setting("actuator", "patterns")).isEqualTo(slower);
  }

  @Test
  void everyFelixPageShowsTheStateAndStops() throws IOException {
    for (String tab : List.of("bundles", "components", "services", "status-Threads", "efferent")) {
      demo.send("POST", "/api/disarm", "");
      browser.open(demo.address().resolve("/system/console/" + tab));
      assertThat(page.shows("#stop")).as(tab).isTrue();
      page.await("#efferent-bar[data-state=disarmed]");
      page.click("#stop");
      demo.awaitStatus("state", "stopped");
      page.await("#efferent-bar[data-state=stopped]");
      browser.screenshot("felix-" + tab);
    }
    edit(STIMULATOR);
    demo.send("POST", "/api/disarm", "");
    page.click("#stop");
    demo.awaitStatus("state", "stopped");
    page.await("#efferent-bar[data-state=stopped]");
    demo.send("POST", "/api/disarm", "");
    page.type("[name='timeout.ms']", "1");
    browser.press(Keys.ESCAPE);
    demo.awaitStatus("state", "stopped");
  }

  private static void dose(int currentMa, int limitMa) {
    patch("actuator", Map.of("amplitude.ma", currentMa, LIMIT, limitMa, "max.charge.uc", 10));
  }

  private static void patch(String id, Map<String, ?> settings) {
    assertThat(demo.patch(id, settings))
        .satisfies(answer -> assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200));
  }

  private static void edit(String pid) {
    browser.open(demo.address().resolve("/system/console/configMgr"));
    browser.find(By.xpath("//td[text()='" + pid + "']")).click();
    page.await("#editorForm");
  }

  private static void save() {
    browser.find(By.xpath("//button[normalize-space()='Save']")).click();
  }

  /** A number, or the only one in a list. */
  private static double number(String id, String key) {
    return Double.parseDouble(setting(id, key).toString().replaceAll("[\\[\\]]", ""));
  }

  private static Object setting(String id, String key) {
    byte[] entry = demo.send("GET", "/api/config/" + id, "").body().getBytes(UTF_8);
    return ((Map<?, ?>) Json.readObject(entry).get("settings")).get(key);
  }
}
