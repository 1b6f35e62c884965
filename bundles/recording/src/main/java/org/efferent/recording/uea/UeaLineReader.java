package org.efferent.recording.uea;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.jspecify.annotations.Nullable;

/** A file's lines of bounded length, without blank ones and comments. */
final class UeaLineReader implements AutoCloseable {
  private final Path file;
  private final Reader reader;
  private final boolean wide;
  private final char[] chars = new char[1 << 14];
  private int position;
  private int limit;
  private char last;
  private long ended;
  private long number;

  UeaLineReader(Path file) throws IOException {
    this.file = file;
    Charset charset;
    try (InputStream in = Files.newInputStream(file)) {
      charset = charset(in.readNBytes(2));
    }
    wide = !charset.equals(ISO_8859_1);
    reader = new InputStreamReader(Files.newInputStream(file), charset);
  }

  /** UTF-16 if the file shows it, or else a character for each byte. */
  static Charset charset(byte[] head) {
    String mark = HexFormat.of().formatHex(head, 0, Math.min(2, head.length));
    if (mark.matches("fffe|feff|00..")) {
      return UTF_16;
    }
    return mark.matches("..00") ? UTF_16LE : ISO_8859_1;
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    while (fill()) {
      number = ended + 1;
      String raw = rest();
      String line = (wide ? raw : decode(raw)).replace("\ufeff", "").replace('\u00a0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("%")) {
        return line;
      }
    }
    return null;
  }

  /** A refusal that names this file and line. */
  RefusedException refuse(String problem) {
    return new RefusedException("%s, line %d: %s", file, number, problem);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private String rest() throws IOException {
    StringBuilder line = new StringBuilder();
    while (fill()) {
      char before = last;
      last = chars[position++];
      if (last == '\r' || last == '\n') {
        ended += before == '\r' && last == '\n' ? 0 : 1;
        break;
      }
      if (line.append(last).length() > HeaderLimits.PIECE_BYTES / 4) {
        throw refuse(
            "it is longer than " + HeaderLimits.PIECE_BYTES / 4 + " characters; split the case");
      }
    }
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, reader.read(chars));
    }
    return position < limit;
  }

  /** The format is UTF-8, but the archive's older files are in a Western code page. */
  private static String decode(String raw) {
    byte[] bytes = raw.getBytes(ISO_8859_1);
    String text = new String(bytes, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
  }
}
