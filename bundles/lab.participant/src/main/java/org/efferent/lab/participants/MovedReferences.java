package org.efferent.lab.participants;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.DraftFile;

/**
 * Brings what names a moved file, or its owner, up to date.
 *
 * @param moves the new path of each file
 * @param from whose they were
 * @param to whose they are
 * @param samePerson whether these are two names of one person
 */
record MovedReferences(Map<Path, Path> moves, String from, String to, boolean samePerson) {
  private static final int MAX_MIB = 16;

  /** Rewrites the moved results and reports. One that cannot be read stays as it is. */
  void rewriteRecords() throws IOException {
    Map<String, String> names = new HashMap<>();
    moves.forEach(
        (old, now) -> {
          names.put(old.toString(), now.toString());
          names.put(String.valueOf(old.getFileName()), String.valueOf(now.getFileName()));
          names.put(Shelves.shownName(old), Shelves.shownName(now));
        });
    for (Path file : moves.values()) {
      if (FileName.of(file).isRecord() && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        rewrite(file, names);
      }
    }
  }

  private void rewrite(Path file, Map<String, String> names) throws IOException {
    Map<String, Object> json;
    try {
      json = JsonFile.read(file, MAX_MIB);
    } catch (RefusedException damaged) {
      return;
    }
    Map<String, Object> next = updated(json, names);
    next.computeIfPresent("name", (key, old) -> Shelves.nameOf(FileName.of(file).stem()));
    if (json.containsKey("version") && !next.equals(json)) {
      // The library is in order of time.
      FileTime made = Files.getLastModifiedTime(file);
      JsonFile.write(file, next);
      Files.setLastModifiedTime(file, made);
    }
  }

  private Map<String, Object> updated(Map<?, ?> object, Map<String, String> names) {
    Map<String, Object> next = new LinkedHashMap<>();
    object.forEach((key, value) -> next.put(key.toString(), updatedValue(value, names)));
    next.computeIfPresent("participant", (key, old) -> to);
    for (String used : List.of("model", "replay")) {
      if (from.equals(object.get(used + "Owner"))
          && (samePerson || names.containsKey(String.valueOf(object.get(used))))) {
        next.put(used + "Owner", to);
      }
    }
    return next;
  }

  private Object updatedValue(Object value, Map<String, String> names) {
    if (value instanceof Map<?, ?> object) {
      return updated(object, names);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(item -> updatedValue(item, names)).toList();
    }
    return value instanceof String text ? names.getOrDefault(text, text) : value;
  }

  /** Points the saved profiles at their models. Replacing text keeps their comments. */
  void rewriteProfiles(Path home) throws IOException {
    for (Path profile : FileMoves.within(home.resolve("profiles"))) {
      if (profile.toString().endsWith(".json")
          && Files.isRegularFile(profile, LinkOption.NOFOLLOW_LINKS)
          && Files.size(profile) < MAX_MIB << 20) {
        String text = new String(Files.readAllBytes(profile), UTF_8);
        String next = text;
        for (Map.Entry<Path, Path> move : moves.entrySet()) {
          next =
              next.replace(
                  Json.write(move.getKey().toString()), Json.write(move.getValue().toString()));
        }
        if (!next.equals(text)) {
          DraftFile.write(profile, next);
        }
      }
    }
  }
}
