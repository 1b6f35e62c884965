package org.efferent.lab.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.efferent.engine.json.Json;
import org.efferent.lab.Evaluation;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.stored.JsonRecords;
import org.efferent.support.Messages;

/** The results of finished cells, one file each. */
public final class Store {
  private static final int VERSION = 1;

  private final Path folder;

  /**
   * A cell's file.
   *
   * @param version of the format
   * @param key the cell's
   * @param checksum of the key and the evaluation
   * @param evaluation of the one variant
   */
  public record Stored(int version, String key, String checksum, Evaluation evaluation) {}

  /** The store in a study's folder. */
  public Store(Path out) {
    folder = out.resolve("cells");
  }

  /** A cell's result, unless it is missing, damaged or of another version. */
  Optional<Evaluation> find(Cell cell) {
    return JsonRecords.read(file(cell), Stored.class)
        .filter(stored -> stored.version == VERSION)
        .filter(stored -> stored.checksum.equals(checksum(cell, stored.evaluation)))
        .map(Stored::evaluation);
  }

  void keep(Cell cell, Evaluation evaluation) throws IOException {
    try {
      JsonFile.write(
          file(cell), new Stored(VERSION, cell.key(), checksum(cell, evaluation), evaluation));
    } catch (IOException unwritable) {
      throw unwritten(folder, unwritable);
    }
  }

  /** Names a study's folder and the fix, for a write that failed there. */
  static IOException unwritten(Path folder, IOException failure) {
    return new IOException(
        Messages.cannotWrite(folder, failure, "free some space, and repeat the command to resume"),
        failure);
  }

  private Path file(Cell cell) {
    return folder.resolve(cell.key() + ".json");
  }

  /** A negative zero is read back as zero. */
  private static String checksum(Cell cell, Evaluation evaluation) {
    String text = Json.write(evaluation).replaceAll("-0(?=[,\\]}])", "0");
    return new ContentDigest().text(cell.key()).text(text).hex();
  }
}
