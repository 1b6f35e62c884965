package org.efferent.lab.participants;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A file's name on disk, split so that {@code one.model} and {@code one.calibration.json} share a
 * stem.
 *
 * @param extension with its dot; empty if there is none
 */
record FileName(String stem, String extension) {
  private static final Pattern EXTENSION = Pattern.compile("(\\.[a-z]+\\.json|\\.[^.]*)$");

  /** Headers name their data files, so none of these can be renamed. */
  private static final Map<String, Set<String>> PARTS =
      Map.of(".hea", Set.of(".dat", ".atr"), ".vhdr", Set.of(".eeg", ".vmrk"));

  static FileName of(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = EXTENSION.matcher(name).replaceFirst("");
    return new FileName(stem, name.substring(stem.length()));
  }

  /** Whether Efferent wrote it to describe a recording, a model or a test. */
  boolean isRecord() {
    return extension.endsWith(".json") && !extension.equals(".json");
  }

  /** Whether this file is of no use without another, and so goes wherever that goes. */
  boolean follows(FileName other) {
    return stem.equals(other.stem)
        && switch (other.extension) {
          case ".model" -> extension.equals(".calibration.json");
          case ".xdf" ->
              isRecord() && !Set.of(".calibration.json", ".test.json").contains(extension);
          default -> PARTS.getOrDefault(other.extension, Set.of()).contains(extension);
        };
  }

  boolean canBeRenamed() {
    return !PARTS.containsKey(extension)
        && PARTS.values().stream().noneMatch(parts -> parts.contains(extension));
  }
}
