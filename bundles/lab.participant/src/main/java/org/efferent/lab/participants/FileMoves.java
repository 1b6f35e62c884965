package org.efferent.lab.participants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.lab.Shelves;
import org.efferent.support.Messages;

/** Moves files between folders, all or none, and never over another. */
final class FileMoves {
  private FileMoves() {}

  /** What a folder holds, in order. */
  static List<Path> within(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> path.toAbsolutePath().normalize()).sorted().toList();
    }
  }

  /** The files, and those beside them that describe them. */
  static List<Path> withCompanions(List<Path> files) throws IOException {
    Set<Path> all = new LinkedHashSet<>();
    for (Path file : files) {
      all.add(file.toAbsolutePath().normalize());
      within(file.resolveSibling("")).stream()
          .filter(other -> FileName.of(other).follows(FileName.of(file)))
          .forEach(all::add);
    }
    return List.copyOf(all);
  }

  /** Moves files into a folder, numbering a stem that is taken, and gives each one's new path. */
  static Map<Path, Path> into(Path folder, List<Path> files) throws IOException {
    Map<Path, Path> plan = plan(folder.toAbsolutePath().normalize(), files);
    Files.createDirectories(folder);
    Map<Path, Path> done = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Path> move : plan.entrySet()) {
        done.put(move.getKey(), Files.move(move.getKey(), move.getValue()));
      }
    } catch (IOException failed) {
      for (Map.Entry<Path, Path> move : done.entrySet()) {
        Files.move(move.getValue(), move.getKey());
      }
      throw failed;
    }
    return plan;
  }

  private static Map<Path, Path> plan(Path folder, List<Path> files) throws IOException {
    List<Path> present = within(folder);
    Set<String> taken = present.stream().map(FileMoves::key).collect(Collectors.toSet());
    Set<String> stems = new HashSet<>();
    Stream.concat(present.stream(), files.stream())
        .forEach(f -> stems.add(lower(FileName.of(f).stem())));
    Map<String, String> numbered = new HashMap<>();
    for (Path file : files) {
      if (taken.contains(key(file))) {
        numbered.computeIfAbsent(FileName.of(file).stem(), stem -> free(stem, stems));
      }
    }
    Map<Path, Path> plan = new LinkedHashMap<>();
    for (Path file : files) {
      FileName name = FileName.of(file);
      if (numbered.containsKey(name.stem()) && !name.canBeRenamed()) {
        throw new RefusedException(
            "both have a file %s, which cannot be renamed; remove one of them first",
            Messages.quote(Shelves.shownName(file)));
      }
      plan.put(
          file, folder.resolve(numbered.getOrDefault(name.stem(), name.stem()) + name.extension()));
    }
    return plan;
  }

  private static String free(String stem, Set<String> stems) {
    int number = 2;
    while (!stems.add(lower(stem + " " + number))) {
      number++;
    }
    return stem + " " + number;
  }

  /** Some file systems ignore capitals. */
  private static String key(Path file) {
    return lower(Shelves.shownName(file));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Deletes a folder that holds nothing. */
  static void prune(Path folder) throws IOException {
    if (within(folder).isEmpty()) {
      Files.deleteIfExists(folder);
    }
  }
}
