package org.efferent.console.wearer.usage;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/** The usage summary in a participant's folder, where it is renamed and exported with them. */
final class UsageFiles {
  private static final String NAME = "usage.json";
  private static final int VERSION = 1;
  private static final int MAX_MIB = 4;

  private UsageFiles() {}

  /** The file's contents, by dates such as {@code 2026-12-24}. */
  record Stored(int version, Map<String, DayUsage> days) {}

  /**
   * Every day that was counted. Merging two participants leaves a numbered file beside the first.
   */
  static Map<LocalDate, DayUsage> read(Path folder) {
    Map<LocalDate, DayUsage> days = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "usage*.json")) {
        for (Path file : files) {
          if (String.valueOf(file.getFileName()).matches("usage( \\d+)*\\.json")) {
            addTo(days, readOne(file));
          }
        }
      } catch (IOException unreadable) {
        throw new RefusedException(
            "%s: cannot list it (%s); check its permissions", folder, Messages.cause(unreadable));
      }
    }
    return days;
  }

  /** Adds to what is stored. A file that cannot be read is refused, and left as it is. */
  static void add(Path folder, Map<LocalDate, DayUsage> more) {
    Path file = folder.resolve(NAME);
    Map<LocalDate, DayUsage> days = Files.exists(file) ? readOne(file) : new TreeMap<>();
    addTo(days, more);
    Map<String, DayUsage> named = new TreeMap<>();
    days.forEach((date, usage) -> named.put(date.toString(), usage));
    try {
      JsonFile.write(file, new Stored(VERSION, named));
    } catch (IOException full) {
      throw Messages.unwritable(file, full, "free some space");
    }
  }

  static void addTo(Map<LocalDate, DayUsage> days, Map<LocalDate, DayUsage> more) {
    more.forEach((date, usage) -> days.merge(date, usage, DayUsage::plus));
  }

  private static Map<LocalDate, DayUsage> readOne(Path file) {
    try {
      Stored stored = Json.bind(JsonFile.read(file, MAX_MIB), Stored.class);
      if (stored.version() != VERSION || stored.days().containsValue(null)) {
        throw unusable(file);
      }
      Map<LocalDate, DayUsage> days = new TreeMap<>();
      stored.days().forEach((date, usage) -> days.put(LocalDate.parse(date), usage));
      return days;
    } catch (IOException
        | RefusedException
        | IllegalArgumentException
        | DateTimeException damaged) {
      throw unusable(file);
    }
  }

  private static RefusedException unusable(Path file) {
    return new RefusedException(
        "%s is damaged or of a later version; move it away, or update", file.getFileName());
  }
}
