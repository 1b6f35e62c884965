package org.efferent.acceptance;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A class's name should find one file, in a search, a stack trace or a conversation. */
class ClassNamesTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));
  private static final int MOST_REPEATED = 15;

  @Test
  void fewNamesStandForMoreThanOneTopLevelClass() throws IOException {
    List<Path> sources = new ArrayList<>();
    collect(CHECKOUT.resolve("bundles"), sources);
    collect(CHECKOUT.resolve("run"), sources);
    Map<String, List<Path>> byName =
        new TreeMap<>(sources.stream().collect(groupingBy(file -> file.getFileName().toString())));
    assertThat(byName).containsKeys("Stage.java", "ClassNamesTest.java");

    byName.remove("package-info.java");
    byName.values().removeIf(files -> files.size() == 1);
    assertThat(byName)
        .as("names of several classes; give the newest a name that says what sets it apart")
        .hasSizeLessThanOrEqualTo(MOST_REPEATED);
  }

  private static void collect(Path top, List<Path> sources) throws IOException {
    Files.walkFileTree(
        top,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return Set.of("target", "node_modules").contains(folder.getFileName().toString())
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (file.toString().endsWith(".java")) {
              sources.add(CHECKOUT.relativize(file));
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
