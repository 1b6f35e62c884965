package org.efferent.engine.swap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Wiring;

/**
 * A model, and enough about its file to tell whether that has been replaced.
 *
 * @param path as the pipeline entry gives it
 * @param stamp the file's identity, size and time; empty if it cannot be seen
 * @param model what it held
 */
record LoadedModel(String path, String stamp, Model model) {
  static final LoadedModel NONE = new LoadedModel("", "", Model.NONE);

  /**
   * The model that a pipeline entry names: this one, unless the path differs.
   *
   * @param refresh whether to read the same path again if another file is now there
   */
  LoadedModel forWiring(Wiring wiring, boolean refresh) {
    String now = stampOf(wiring.model());
    boolean replaced = refresh && !now.isEmpty() && !now.equals(stamp);
    return path.equals(wiring.model()) && !replaced
        ? this
        : new LoadedModel(wiring.model(), now, ModelFile.read(wiring));
  }

  private static String stampOf(String path) {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      return path.isBlank()
          ? ""
          : file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
    } catch (IOException | InvalidPathException unseen) {
      return "";
    }
  }
}
