package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the architecture page to the built bundles' manifests. */
class ArchitectureTest {
  private static final Path DOCS = Path.of(System.getProperty("efferent.checkout"), "docs");

  private static BundleGraph graph;

  @BeforeAll
  static void read() throws IOException {
    graph = new BundleGraph(User.DISTRIBUTION.resolve("bundles"));
    assertThat(graph.imports).containsKeys("api", "engine");
    graph
        .imports
        .keySet()
        .forEach(bundle -> assertThat(graph.beneath(bundle)).as("a cycle").doesNotContain(bundle));
  }

  @Test
  void thePictureShowsTheBundlesAsBuilt() throws IOException {
    Path picture = DOCS.resolve("images/bundles.svg");
    String drawn = new BundlePicture(graph).svg();
    if (Boolean.getBoolean("docs.rewrite")) {
      Files.writeString(picture, drawn);
    }
    assertThat(picture).as("redraw it with -Ddocs.rewrite=true").hasContent(drawn);
  }

  @Test
  void theTableGivesEachBundlesJobOnce() throws IOException {
    List<String> listed =
        Files.readAllLines(DOCS.resolve("architecture.md")).stream()
            .dropWhile(line -> !line.equals("| Bundle | Its job |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .map(row -> row.split("`", -1)[1])
            .toList();
    assertThat(listed).containsExactlyInAnyOrderElementsOf(graph.imports.keySet());
  }

  @Test
  void filtersDecodersAndControlStagesNeedNothingThatAPluginLacks() {
    graph.imports.keySet().stream()
        .filter(bundle -> bundle.matches("dsp|control|decoder\\.(classic|gesture|neural|onnx)"))
        .forEach(
            bundle ->
                assertThat(graph.beneath(bundle))
                    .as(bundle)
                    .noneMatch(name -> name.matches("(engine|lab|console).*")));
  }
}
