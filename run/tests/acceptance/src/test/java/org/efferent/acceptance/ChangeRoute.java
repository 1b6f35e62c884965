package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.openqa.selenium.By;

/** One way to change a running pipeline, used as a person uses it. */
interface ChangeRoute {

  /**
   * Changes an entry, and gives the refusal or an empty string.
   *
   * @param asks whether a form must ask first
   */
  String set(String id, Map<String, String> settings, boolean asks);

  /** Arms after these increases, as the status lists them. */
  void arm(List<?> increased) throws IOException;

  /** The five doors of a run that watches a file. */
  static List<ChangeRoute> all(User user, ConsolePage page, Path file) {
    Launch launch = page.launch();
    return List.of(
        new LabPage(page),
        new FelixForm(page),
        new Api(launch),
        new CommandLine(user, launch),
        new WatchedFile(file, launch));
  }

  private static void agreeAndAwait(ConsolePage page, String outcome, boolean asks) {
    page.await("#raise-word, " + outcome);
    assertThat(page.shows("#raise-word")).as("whether the form asks first").isEqualTo(asks);
    if (asks) {
      assertThat(page.launch().status()).containsEntry("increased", List.of());
      page.type("#raise-word", "raise");
      page.click("#dialog-yes");
      page.await(outcome);
    }
  }

  private static void armByApi(Launch launch) {
    launch.await("arming", () -> launch.send("POST", "/api/arm", "").statusCode() == 200);
  }

  /** The console's pipeline view, and the Arm in its header. */
  record LabPage(ConsolePage page) implements ChangeRoute {
    @Override
    public String set(String id, Map<String, String> settings, boolean asks) {
      page.browser().open(page.launch().address().resolve("/api/status"));
      // An edit that was refused or declined would come back with the page.
      page.browser().evaluate("sessionStorage.clear()");
      page.browser().open(page.launch().address().resolve("/#pipeline"));
      page.await("#pick-source");
      page.click(id.equals("pipeline") ? "#pipeline-wiring" : "#pick-" + id);
      settings.forEach((key, value) -> page.type("input[aria-label='" + key + "']", value));
      page.click("#stage-apply");
      agreeAndAwait(page, "#stage-refusal, #stage-form:has(#stage-apply:disabled)", asks);
      return String.join("", page.texts("#stage-refusal"));
    }

    @Override
    public void arm(List<?> increased) throws IOException {
      page.await("body[data-state=disarmed]");
      page.click("#arm");
      page.await("#increases");
      for (int i = 0; i < increased.size(); i++) {
        Map<?, ?> increase = (Map<?, ?>) increased.get(i);
        List<String> cells = page.texts("#increases tbody tr:nth-child(" + (i + 1) + ") td");
        assertThat(cells.get(0)).contains(increase.get("setting").toString());
        assertThat(cells.get(1)).startsWith(increase.get("from").toString());
        assertThat(cells.get(2)).startsWith(increase.get("to").toString());
      }
      assertThat(page.launch().status()).containsEntry("state", "disarmed");
      page.browser().screenshot("arm-after-" + increased.size() + "-increases");
      // A stream that is not healthy yet refuses the arm, and a person then tries again.
      page.launch()
          .await(
              "the page's arm",
              () -> {
                if (page.launch().status().get("increased").equals(List.of())) {
                  return true;
                }
                page.tryClick(page.shows("#increases") ? "#dialog-yes" : "#arm");
                return false;
              });
    }

    @Override
    public String toString() {
      return "page";
    }
  }

  /** The Web Console's configuration forms. */
  record FelixForm(ConsolePage page) implements ChangeRoute {
    @Override
    public String set(String id, Map<String, String> settings, boolean asks) {
      Browser browser = page.browser();
      browser.open(page.launch().address().resolve("/system/console/configMgr"));
      browser
          .find(
              By.xpath(
                  "//td[starts-with(text(), 'efferent.') and substring-after(text(), '~')='"
                      + id
                      + "']"))
          .click();
      settings.forEach((key, value) -> page.type("#editorForm [name='" + key + "']", value));
      browser.find(By.xpath("//button[normalize-space()='Save']")).click();
      agreeAndAwait(page, ".ui-dialog pre, body:has(#editor:not([__pid]))", asks);
      return String.join("", page.texts(".ui-dialog pre"));
    }

    @Override
    public void arm(List<?> increased) {
      armByApi(page.launch());
    }

    @Override
    public String toString() {
      return "Felix form";
    }
  }

  /** A script's HTTP requests. */
  record Api(Launch launch) implements ChangeRoute {
    @Override
    public String set(String id, Map<String, String> settings, boolean asks) {
      HttpResponse<String> answer = launch.patch(id, settings);
      return answer.statusCode() == 200 ? "" : answer.body();
    }

    @Override
    public void arm(List<?> increased) {
      armByApi(launch);
    }

    @Override
    public String toString() {
      return "API";
    }
  }

  /** A script's commands. */
  record CommandLine(User user, Launch launch) implements ChangeRoute {
    @Override
    public String set(String id, Map<String, String> settings, boolean asks) {
      Stream<String> assignments =
          settings.entrySet().stream()
              .map(each -> id + "." + each.getKey() + "=" + each.getValue());
      Launch set = user.start(Stream.concat(Stream.of("set"), assignments).toArray());
      return set.exitStatus() == 0 ? "" : set.err();
    }

    @Override
    public void arm(List<?> increased) {
      launch.awaitStatus("fault", "");
      launch.await("efferent arm", () -> user.start("arm").exitStatus() == 0);
    }

    @Override
    public String toString() {
      return "command line";
    }
  }

  /** The profile's file, saved in an editor. An edit that is refused is taken out again. */
  record WatchedFile(Path file, Launch launch) implements ChangeRoute {
    @Override
    public String set(String id, Map<String, String> settings, boolean asks) {
      long swaps = launch.count("swaps");
      Profile before = ProfileFile.read(file);
      ProfileFile.write(before.merge(id, settings), file);
      launch.await("the saved file", () -> launch.count("swaps") > swaps || !refusal().isEmpty());
      String refusal = refusal();
      if (!refusal.isEmpty()) {
        ProfileFile.write(before, file);
        launch.awaitStatus("refused", "");
      }
      return refusal;
    }

    private String refusal() {
      return String.valueOf(launch.status().get("refused"));
    }

    @Override
    public void arm(List<?> increased) {
      armByApi(launch);
    }

    @Override
    public String toString() {
      return "file";
    }
  }
}
