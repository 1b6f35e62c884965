package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.acceptance.manual.MarkdownFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every link within the project leads to a file, and to a heading if it names one. */
class DocLinksTest {
  private static final Path ROOT = Path.of(System.getProperty("efferent.checkout")).normalize();
  private static final Pattern NOT_OURS = Pattern.compile("\\..*|target|node_modules");
  private static final Pattern PAGE_NAME =
      Pattern.compile("(?<![\\w/])docs/[\\w/-]+\\.md(#[\\w-]+)?");

  private final Map<Path, MarkdownFile> parsed = new HashMap<>();

  @Test
  void everyLinkInThePagesLeadsSomewhere() throws IOException {
    List<Path> pages = files(ROOT, ".*\\.md");
    assertThat(pages).contains(ROOT.resolve("README.md"), ROOT.resolve("docs/reference/safety.md"));
    assertThat(pages.stream().flatMap(page -> brokenLinks(page).map(link -> page + ": " + link)))
        .isEmpty();
  }

  @Test
  void everyPageThatTheCodeNamesExists() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path file : files(ROOT, ".*\\.(java|js|json|py|c|h|xml|bnd)|[^.]*")) {
      PAGE_NAME
          .matcher(Files.readString(file, ISO_8859_1))
          .results()
          .filter(name -> !leadsSomewhere(ROOT.resolve("README.md"), name.group()))
          .forEach(name -> broken.add(file + ": " + name.group()));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyReferencePageIsInItsIndex() throws IOException {
    Path folder = ROOT.resolve("docs/reference");
    List<Path> listed = new ArrayList<>();
    for (String index : List.of("README.md", "devices.md")) {
      listed.add(folder.resolve(index));
      read(folder.resolve(index)).links.forEach(link -> listed.add(folder.resolve(link)));
    }
    assertThat(files(folder, ".*\\.md")).isSubsetOf(listed);
  }

  @Test
  void missingFilesPicturesAndHeadingsAreFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            """
            # The `x.y` key
            # Twice
            # Twice
            [a](#the-xy-key) [b](page.md#twice-1) [c](https://example.org) `[d](code.md)`
            [e](#twice-2) [f](gone.md) ![g](gone.png) <img src="gone.svg">
            """);
    assertThat(brokenLinks(page)).containsExactly("#twice-2", "gone.md", "gone.png", "gone.svg");
  }

  private Stream<String> brokenLinks(Path page) {
    return read(page).links.stream()
        .filter(link -> !link.matches("[a-z]+:.*") && !leadsSomewhere(page, link));
  }

  private boolean leadsSomewhere(Path page, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
    return Files.exists(target) && (parts.length == 1 || read(target).anchors.contains(parts[1]));
  }

  private MarkdownFile read(Path page) {
    return parsed.computeIfAbsent(page, MarkdownFile::new);
  }

  private static List<Path> files(Path folder, String namePattern) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.sorted().toList()) {
        String name = child.getFileName().toString();
        if (Files.isDirectory(child)) {
          found.addAll(NOT_OURS.matcher(name).matches() ? List.of() : files(child, namePattern));
        } else if (name.matches(namePattern)) {
          found.add(child);
        }
      }
    }
    return found;
  }
}
