package org.efferent.decoder.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.support.Messages;

/**
 * A class, and the text of its file at one moment. A process runs one of these all its life.
 *
 * @param file an absolute path; empty for a class of an installed module
 */
record PythonClass(String file, String source, String name, String arguments) {
  private static final int MAX_BYTES = 1 << 20;

  /** The class that settings name, as its file is now, or a refusal. */
  static PythonClass of(PythonDecoder.Config settings) {
    String file = settings.file();
    if (file.isBlank()) {
      return new PythonClass("", "", settings.class_name(), settings.arguments());
    }
    String source = read(file);
    return new PythonClass(
        Path.of(file).toAbsolutePath().toString(),
        source,
        settings.class_name(),
        settings.arguments());
  }

  /** What changes when a file's text does; empty if it cannot be read. */
  static String revisionOf(String file) {
    try {
      return file.isBlank() ? "" : digest(read(file));
    } catch (RefusedException unreadable) {
      return "";
    }
  }

  String revision() {
    return digest(source);
  }

  /** The request that has a process import it. */
  byte[] request() {
    return Json.write(Map.of("file", file, "source", source, "class", name, "arguments", arguments))
        .getBytes(UTF_8);
  }

  private static String digest(String source) {
    return UUID.nameUUIDFromBytes(source.getBytes(UTF_8)).toString();
  }

  private static String read(String file) {
    try {
      Path path = Path.of(file);
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw new IOException("it is not a regular file");
      }
      try (InputStream in = Files.newInputStream(path)) {
        byte[] text = in.readNBytes(MAX_BYTES + 1);
        if (text.length > MAX_BYTES) {
          throw new IOException("it is over 1 MiB");
        }
        return new String(text, UTF_8).replaceFirst("^\ufeff", "");
      }
    } catch (IOException | InvalidPathException unreadable) {
      throw new RefusedException(
          "cannot read %s (%s); set file to the .py file that holds the class",
          Messages.quote(file), Messages.cause(unreadable));
    }
  }
}
