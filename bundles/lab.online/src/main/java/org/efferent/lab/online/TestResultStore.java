package org.efferent.lab.online;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The results in the participants' folders. */
record TestResultStore(Shelves shelves) {
  static final int VERSION = 1;
  private static final String EXTENSION = "test.json";
  private static final int MAX_MIB = 16;
  private static final int MAX_LISTED = 100;

  private Path file(String participant, String name) {
    return shelves.file(participant, name, EXTENSION);
  }

  /** The name itself if no result has it, or else with the first number that makes it new. */
  String free(String participant, String name) {
    String free = name;
    for (int n = 2; Files.exists(file(participant, free), LinkOption.NOFOLLOW_LINKS); n++) {
      free = name + "-" + n;
    }
    return free;
  }

  /** Refuses now what could not be saved after the participant's effort. */
  void checkRoom(String participant, String name) {
    if (!free(participant, name).equals(name)) {
      throw new RefusedException(
          "a result named %s exists, and is never overwritten; choose another name",
          Messages.quote(name));
    }
    try {
      DraftFile.checkWritable(file(participant, name));
    } catch (IOException unwritable) {
      throw unwritable(file(participant, name), unwritable);
    }
  }

  void save(String participant, String name, Map<String, Object> result) {
    try {
      JsonFile.write(file(participant, name), result);
    } catch (IOException unwritable) {
      throw unwritable(file(participant, name), unwritable);
    }
  }

  private static RefusedException unwritable(Path file, IOException cause) {
    return Messages.unwritable(file, cause, "check its folder's permissions and free space");
  }

  Map<String, Object> read(String participant, String name) {
    return read(file(participant, name));
  }

  private static Map<String, Object> read(Path file) {
    String name = "the result " + Messages.quote(nameOf(file));
    if (!Files.isRegularFile(file)) {
      throw new RefusedException("%s does not exist; choose one from the list", name);
    }
    try {
      return checked(JsonFile.read(file, MAX_MIB));
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s cannot be read (%s); check its permissions", name, Messages.cause(unreadable));
    } catch (RefusedException malformed) {
      throw malformed.in(name);
    }
  }

  private static Map<String, Object> checked(Map<String, Object> result) {
    if (result.get("version") instanceof Number version && version.doubleValue() > VERSION) {
      throw new RefusedException("it is of version %s; open it with a later Efferent", version);
    }
    if (!(result.get("version") instanceof Number stated && stated.doubleValue() == VERSION)
        || !(result.get("measures") instanceof Map)
        || !areObjects(result.get("conditions"))
        || !areObjects(result.get("trials"))) {
      throw new RefusedException("it is not a test's result; restore it or remove it");
    }
    return result;
  }

  private static boolean areObjects(@Nullable Object value) {
    return value instanceof List<?> items && items.stream().allMatch(Map.class::isInstance);
  }

  List<Map<String, Object>> list(String participant) {
    Path folder = shelves.folder(participant);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith("." + EXTENSION))
          .sorted(
              Comparator.comparingLong((Path file) -> file.toFile().lastModified())
                  .thenComparing(Path::toString)
                  .reversed())
          .limit(MAX_LISTED)
          .map(TestResultStore::summary)
          .toList();
    } catch (IOException unreadable) {
      throw new RefusedException(
          "cannot read the folder of %s (%s); check its permissions",
          Messages.quote(participant), Messages.cause(unreadable));
    }
  }

  /** The {@link #list} of each participant. */
  List<Map<String, Object>> everybodys() {
    try (Stream<Path> folders = Files.list(shelves.participants())) {
      return folders.flatMap(folder -> list(Shelves.shownName(folder)).stream()).toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  private static Map<String, Object> summary(Path file) {
    Map<String, Object> summary = new LinkedHashMap<>();
    try {
      summary.putAll(read(file));
      summary.keySet().removeAll(List.of("trials", "stages"));
    } catch (RefusedException unreadable) {
      summary.put("problem", Messages.cause(unreadable));
    }
    summary.put("name", nameOf(file));
    return summary;
  }

  private static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return Shelves.nameOf(name.substring(0, name.length() - EXTENSION.length() - 1));
  }
}
