package org.efferent.lab.stored;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;

/** Reads public records back from JSON files. */
public final class JsonRecords {
  private static final int MAX_MIB = 256;

  private JsonRecords() {}

  /** The record in a file, unless the file is missing or holds something else. */
  public static <T extends Record> Optional<T> read(Path file, Class<T> type) {
    try {
      return Optional.of(Json.bind(JsonFile.read(file, MAX_MIB), type));
    } catch (IOException | RefusedException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
