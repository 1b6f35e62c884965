package org.efferent.decoder.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;

/** Passes on what a Python process prints, and keeps the end of it to tell where it stopped. */
final class ErrorOutput {
  private static final int KEPT_CHARACTERS = 16_384;
  private static final int MOST_PLACES = 6;

  /** Python's faulthandler prints this line, then one for each call, the innermost first. */
  private static final String STACK = "Stack (most recent call first):";

  private static final Pattern CALL =
      Pattern.compile("File \"(?:[^\"]*[/\\\\])?([^\"<]+)\", line (\\d+) in (\\S+)");

  private final Thread reader;
  private volatile String tail = "";

  ErrorOutput(InputStream in) {
    reader = new Thread(() -> read(in), "efferent-python-output");
    reader.setDaemon(true);
    reader.start();
  }

  void awaitEnd(long ms) throws InterruptedException {
    reader.join(ms);
  }

  /** Such as {@code " (at mine.py:12 in predict)"}; empty if the process has not said. */
  String lastPlace() {
    String text = tail;
    int stack = text.lastIndexOf(STACK);
    List<String> places =
        CALL.matcher(stack < 0 ? "" : text.substring(stack))
            .results()
            .limit(MOST_PLACES)
            .map(call -> call.group(1) + ":" + call.group(2) + " in " + call.group(3))
            .toList();
    return places.isEmpty() ? "" : " (at " + String.join(", from ", places) + ")";
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread changes it.
  private void read(InputStream in) {
    byte[] bytes = new byte[4096];
    try (in) {
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        String text = tail + new String(bytes, 0, count, UTF_8);
        tail = text.substring(Math.max(0, text.length() - KEPT_CHARACTERS));
        System.err.write(bytes, 0, count);
        System.err.flush();
      }
    } catch (IOException closed) {
      // The process has ended.
    }
  }
}
