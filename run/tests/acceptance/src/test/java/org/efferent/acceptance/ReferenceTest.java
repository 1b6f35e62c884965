package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.User;
import org.efferent.acceptance.manual.BuiltBundles;
import org.efferent.acceptance.manual.CommandsPage;
import org.efferent.acceptance.manual.RoutesPage;
import org.efferent.acceptance.manual.SettingsPage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the generated reference pages to the code; {@code -Ddocs.rewrite=true} rewrites them. */
class ReferenceTest {
  private static final Path PAGES =
      Path.of(System.getProperty("efferent.checkout"), "docs/reference");

  private static BuiltBundles bundles;

  @BeforeAll
  static void open() throws IOException {
    bundles = new BuiltBundles(User.DISTRIBUTION);
  }

  @AfterAll
  static void close() throws IOException {
    bundles.close();
  }

  @Test
  void theCommandsAreAsBuilt() throws Exception {
    assertCurrent("commands.md", CommandsPage.of(bundles));
  }

  @Test
  void theSettingsAreAsBuilt() throws Exception {
    assertCurrent("settings.md", SettingsPage.of(bundles));
  }

  @Test
  void theRoutesAreAsBuilt() throws Exception {
    assertCurrent("routes.md", RoutesPage.of(bundles));
  }

  private static void assertCurrent(String name, String generated) throws IOException {
    Path page = PAGES.resolve(name);
    if (Boolean.getBoolean("docs.rewrite")) {
      Files.writeString(page, generated);
    }
    assertThat(page)
        .as("rewrite it with -Ddocs.rewrite=true")
        .usingCharset("UTF-8")
        .hasContent(generated);
  }
}
