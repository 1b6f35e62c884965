package org.efferent.acceptance;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A file is dropped on a participant, corrected and filed, in the browser. */
@Tag("long")
class ImportTest {
  /** Over a megabyte, with no rate, a column that is no electrode, and numbers for labels. */
  private static final String DROP =
      """
      let seed = 1;
      const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
      const rows = Array.from({length: 12000}, (_, row) => {
        const pose = Math.floor(row / 2000) % 2;
        const sizes = Array.from({length: 9}, (_, c) => (pose && c < 4 ? 400 : 20));
        return [...sizes.map((size) => (size * noise()).toFixed(8)), pose].join();
      });
      const header = "ch1,ch2,ch3,ch4,ch5,ch6,ch7,ch8,load,pose";
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([[header, ...rows, ""].join("\\n")], "day 1.csv"));
      const drop = new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true});
      document.querySelector("#library-name").dispatchEvent(drop);
      """;

  @TempDir Path folder;

  @Test
  void aDroppedFileIsCorrectedAndFiled() throws IOException {
    try (Browser browser = new Browser();
        User user = new User(folder)) {
      Launch demo = user.start("demo", "emg", "--port=0", "--set=pipeline.watchdog.ms=5000");
      ConsolePage page = new ConsolePage(browser, demo);
      browser.logIn(demo);
      browser.open(demo.address().resolve("#library"));
      page.await("#library-name");
      browser.evaluate(DROP);
      demo.await("a refusal", () -> page.texts("#import-verdict").toString().contains("--rate"));
      page.type("#import-rate", "1000" + Keys.TAB);
      page.await("#library-import input[value=load]");
      page.type("#import-label-column", "pose" + Keys.TAB);
      page.type("#import-rename", "0=rest,1=fist" + Keys.TAB);
      demo.await("labels", () -> page.texts("#import-verdict").toString().contains("rest, fist"));
      page.click("#library-import input[value=load]");
      demo.await("8 channels", () -> page.texts("#library-import .channel").size() == 8);
      page.await("#library-import input[value=load]");
      browser.screenshot("import");
      page.click("#import-save");
      demo.await("its row", () -> page.texts("#library-recording").toString().contains("day 1"));
    }
  }
}
