package org.efferent.lab.training;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.engine.json.Json;

/** Adds a job's progress to a file, one JSON object a line, for a {@link ProgressReader}. */
final class ProgressWriter implements JobProgress {
  private static final long LINE_NANOS = 100_000_000;

  private final Path file;
  private final Clock clock;
  private String lastTask = "";
  private long lastNanos;

  ProgressWriter(Path file, Clock clock) {
    this.file = file;
    this.clock = clock;
  }

  @Override
  public synchronized void advance(String task, long done, long total, String detail) {
    if (!task.equals(lastTask) || done >= total || clock.nanos() - lastNanos >= LINE_NANOS) {
      lastTask = task;
      lastNanos = clock.nanos();
      write(Map.of("task", task, "done", done, "total", total, "detail", detail));
    }
  }

  @Override
  public synchronized void report(String line) {
    write(Map.of("report", line));
  }

  @Override
  public synchronized void step(int step, int steps) {
    lastTask = "";
    write(Map.of("step", step, "steps", steps));
  }

  private void write(Map<String, Object> message) {
    try {
      Files.writeString(file, Json.write(message) + "\n", APPEND);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
  }
}
