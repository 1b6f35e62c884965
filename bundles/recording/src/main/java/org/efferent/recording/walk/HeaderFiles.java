package org.efferent.recording.walk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the header through which a file of WFDB or BrainVision is read. */
public final class HeaderFiles {
  private HeaderFiles() {}

  /** The header of the same name beside a file of samples or markers, if there is one. */
  public static Optional<Path> of(Path file) {
    return beside(file, "dat|atr", ".hea").or(() -> beside(file, "eeg|dat|seg|vmrk", ".vhdr"));
  }

  private static Optional<Path> beside(Path file, String extensions, String header) {
    String name = String.valueOf(file.getFileName());
    String stem = name.replaceFirst("(?i)\\.(" + extensions + ")$", "");
    return Optional.of(file.resolveSibling(stem + header))
        .filter(path -> !stem.equals(name) && Files.isRegularFile(path));
  }
}
