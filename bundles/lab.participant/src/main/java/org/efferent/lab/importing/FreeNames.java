package org.efferent.lab.importing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.lab.Shelves;

/** Names a participant's new file so that nothing is overwritten. */
final class FreeNames {
  private FreeNames() {}

  /** The file of that name, or with a number after it if it is taken. */
  static Path of(Shelves shelves, String participant, String name, String extension) {
    Path file = shelves.file(participant, name, extension);
    for (int number = 2; Files.exists(file); number++) {
      file = shelves.file(participant, name + " " + number, extension);
    }
    return file;
  }
}
