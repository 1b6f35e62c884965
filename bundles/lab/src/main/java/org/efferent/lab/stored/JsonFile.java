package org.efferent.lab.stored;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.support.DraftFile;

/** A file that holds one JSON object. */
public final class JsonFile {
  private JsonFile() {}

  /** Reads it, or refuses one that is malformed or too large, without naming it. */
  public static Map<String, Object> read(Path file, int maxMib) throws IOException {
    int limit = maxMib << 20;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] text = in.readNBytes(limit + 1);
      if (text.length > limit) {
        throw new RefusedException("it is over %d MiB, which no such file is; remove it", maxMib);
      }
      return Json.readObject(text);
    }
  }

  /** Writes a map or a record, by rename. */
  public static void write(Path file, Object value) throws IOException {
    DraftFile.write(file, Json.write(value) + "\n");
  }
}
