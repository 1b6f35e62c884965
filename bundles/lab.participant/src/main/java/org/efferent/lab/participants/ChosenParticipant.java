package org.efferent.lab.participants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/**
 * The file that says who was chosen last.
 *
 * @param home the folder that holds it
 */
record ChosenParticipant(Path home) {
  private static final int VERSION = 1;

  private Path file() {
    return home.resolve("sitting.json");
  }

  /** Their name, or a refusal if the file cannot say. */
  String read() {
    if (!Files.exists(file())) {
      return Shelves.GUEST;
    }
    try {
      Map<String, Object> json = JsonFile.read(file(), 1);
      if (json.get("version") instanceof Number version
          && version.intValue() == VERSION
          && json.get("participant") instanceof String name) {
        return name;
      }
      throw new RefusedException("it is damaged or of a later version");
    } catch (IOException | RefusedException damaged) {
      throw new RefusedException("%s cannot be read (%s)", file(), Messages.cause(damaged));
    }
  }

  void write(String participant) {
    try {
      JsonFile.write(file(), Map.of("version", VERSION, "participant", participant));
    } catch (IOException unwritable) {
      throw Messages.unwritable(file(), unwritable, "check the home folder");
    }
  }
}
