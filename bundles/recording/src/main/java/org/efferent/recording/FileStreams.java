package org.efferent.recording;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Opens the files that formats read, whether on a disk or in a zip. */
public final class FileStreams {
  private FileStreams() {}

  /**
   * A stream that may be skipped in at once. That of an uncompressed member of a zip loses its
   * place if it skips before its first read.
   */
  public static InputStream open(Path file) throws IOException {
    PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file));
    try {
      int first = in.read();
      if (first >= 0) {
        in.unread(first);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The refusal of a file that could not be read. */
  public static RefusedException unreadable(Path file, Exception cause) {
    return new RefusedException("cannot read %s: %s; check the file", file, Messages.cause(cause));
  }
}
