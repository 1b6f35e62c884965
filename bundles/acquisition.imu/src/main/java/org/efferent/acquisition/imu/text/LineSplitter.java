package org.efferent.acquisition.imu.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.efferent.serial.Link;
import org.jspecify.annotations.Nullable;

/** Cuts a port's bytes into lines, without the escape codes meant for a terminal. */
final class LineSplitter {
  /** The longest line, in bytes. A longer one is dropped whole. */
  static final int LONGEST = 1024;

  private static final Pattern ESCAPE = Pattern.compile("\\e\\[[0-?]*+[ -/]*+[@-~]");

  private final Link link;
  private final byte[] chunk = new byte[4096];
  private final byte[] line = new byte[LONGEST];
  private int position;
  private int end;
  private int length;
  private boolean overlong;
  private boolean heard;

  LineSplitter(Link link) {
    this.link = link;
  }

  /** Whether any byte has come. */
  boolean heard() {
    return heard;
  }

  /** The next line that is not blank, or null if one read of the port completes none. */
  @Nullable String next(int timeoutMs) throws IOException {
    if (position == end) {
      end = link.read(chunk, 0, chunk.length, timeoutMs);
      position = 0;
      heard |= end > 0;
    }
    while (position < end) {
      byte next = chunk[position++];
      if (next == '\n' || next == '\r') {
        String text = finish();
        if (!text.isEmpty()) {
          return text;
        }
      } else if (length < LONGEST) {
        line[length++] = next;
      } else {
        overlong = true;
      }
    }
    return null;
  }

  private String finish() {
    String text = new String(line, 0, overlong ? 0 : length, StandardCharsets.UTF_8);
    length = 0;
    overlong = false;
    return ESCAPE.matcher(text).replaceAll("").strip();
  }
}
