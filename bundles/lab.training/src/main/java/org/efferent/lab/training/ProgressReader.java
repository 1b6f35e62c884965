package org.efferent.lab.training;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.engine.json.Json;

/** Follows the file of a {@link ProgressWriter} as it grows, and tells a listener. */
final class ProgressReader implements Closeable {
  private final InputStream in;
  private final JobProgress listener;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private Runnable latest;

  ProgressReader(Path file, JobProgress listener) throws IOException {
    in = new BufferedInputStream(Files.newInputStream(Files.createFile(file)));
    this.listener = listener;
    latest = () -> listener.advance("Starting the training process", 0, 1, "");
  }

  /**
   * Passes on each whole line that has come. It then repeats the latest advance, so that the
   * listener can cancel a process that has gone silent.
   */
  void poll() throws IOException {
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next == '\n') {
        tell(Json.readObject(line.toByteArray()));
        line.reset();
      } else {
        line.write(next);
      }
    }
    latest.run();
  }

  private void tell(Map<String, Object> message) {
    if (message.containsKey("report")) {
      listener.report(text(message, "report"));
    } else if (message.containsKey("step")) {
      listener.step((int) number(message, "step"), (int) number(message, "steps"));
      latest = () -> listener.advance("Reading", 0, 1, "");
    } else {
      long done = number(message, "done");
      long total = number(message, "total");
      latest = () -> listener.advance(text(message, "task"), done, total, text(message, "detail"));
      latest.run();
    }
  }

  private static String text(Map<String, Object> message, String key) {
    return String.valueOf(message.get(key));
  }

  private static long number(Map<String, Object> message, String key) {
    return Long.parseLong(text(message, key));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
