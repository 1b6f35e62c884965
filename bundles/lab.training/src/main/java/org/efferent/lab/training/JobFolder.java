package org.efferent.lab.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * All that passes between a live process and its training process. Both are of one build, and the
 * folder lasts for one job, so its files have no version.
 */
record JobFolder(Path path) implements AutoCloseable {

  Path job() {
    return path.resolve("job.json");
  }

  Path plugins() {
    return path.resolve("plugins");
  }

  Path progress() {
    return path.resolve("progress.jsonl");
  }

  /** The training process's standard output and error, where a dying JVM says why. */
  Path output() {
    return path.resolve("output.txt");
  }

  Path model() {
    return path.resolve("trained.model");
  }

  /** Written last, so the model is whole if this is there. */
  Path result() {
    return path.resolve("result.json");
  }

  /** One line, in place of a result. */
  Path refusal() {
    return path.resolve("refusal.txt");
  }

  /** Deletes it. What cannot be deleted goes with the framework's cache, which holds it. */
  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException inUse) {
      System.err.println("A training's files stay in " + path + ": " + inUse);
    }
  }
}
