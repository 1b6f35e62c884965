package org.efferent.engine.swap;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.efferent.support.DraftFile;

/**
 * What adaptive stages have learnt, a file each. A file is big-endian: the bytes {@code EFLS}, the
 * version, 1 if frozen or else 0, each as 32 bits; the state as doubles; and a CRC-32 of all that.
 */
final class LearntFiles {
  private static final int MAGIC = 0x45464c53;
  private static final int VERSION = 1;
  private static final int OVERHEAD_BYTES = 16;
  private static final int MOST_BYTES = 256 << 20;
  private static final int MOST_FILES = 100;
  private static final String SUFFIX = ".state";

  private final Path folder;

  @SuppressWarnings("ArrayRecordComponent") // It is a private copy, and never compared.
  record Saved(double[] state, boolean frozen) {}

  LearntFiles(Path folder) {
    this.folder = folder;
  }

  Path path(String key) {
    return folder.resolve(key + SUFFIX);
  }

  /** What is saved under a key, if anything is. */
  Optional<Saved> read(String key) throws IOException {
    Path file = path(key);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    long size = Files.size(file);
    if (size < OVERHEAD_BYTES || size > MOST_BYTES || size % Double.BYTES != 0) {
      throw new IOException("it is cut short or damaged");
    }
    byte[] all = Files.readAllBytes(file);
    ByteBuffer bytes = ByteBuffer.wrap(all);
    if (bytes.getInt() != MAGIC || bytes.getInt() != VERSION) {
      throw new IOException("it is not of format version " + VERSION);
    }
    if (bytes.getInt(all.length - Integer.BYTES) != checksum(all)) {
      throw new IOException("it fails its checksum");
    }
    boolean frozen = bytes.getInt() != 0;
    double[] state = new double[(all.length - OVERHEAD_BYTES) / Double.BYTES];
    bytes.asDoubleBuffer().get(state);
    return Optional.of(new Saved(state, frozen));
  }

  void write(String key, Saved saved) throws IOException {
    byte[] all = new byte[OVERHEAD_BYTES + Double.BYTES * saved.state.length];
    ByteBuffer bytes = ByteBuffer.wrap(all);
    bytes.putInt(MAGIC).putInt(VERSION).putInt(saved.frozen ? 1 : 0);
    bytes.asDoubleBuffer().put(saved.state);
    bytes.putInt(all.length - Integer.BYTES, checksum(all));
    boolean isNew = !Files.exists(path(key));
    Files.createDirectories(folder);
    DraftFile.write(path(key), all);
    if (isNew) {
      removeOldest();
    }
  }

  /** Every calibration leaves a file, and most are never used again. */
  private void removeOldest() throws IOException {
    List<Path> oldest;
    try (Stream<Path> files = Files.list(folder)) {
      oldest =
          files
              .filter(file -> file.toString().endsWith(SUFFIX))
              .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
              .skip(MOST_FILES)
              .toList();
    }
    for (Path file : oldest) {
      Files.deleteIfExists(file);
    }
  }

  private static int checksum(byte[] all) {
    CRC32 crc = new CRC32();
    crc.update(all, 0, all.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
