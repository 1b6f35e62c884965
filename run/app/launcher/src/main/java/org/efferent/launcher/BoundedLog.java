package org.efferent.launcher;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A log that several processes may share. It appears with its first line, and when it is full it
 * takes the place of one older file.
 */
final class BoundedLog extends OutputStream {
  static final int MAX_BYTES = 1 << 20;

  private final Path file;

  BoundedLog(Path file) {
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    if (!Files.exists(file)) {
      Files.createDirectories(file.resolveSibling("").toAbsolutePath());
    } else if (Files.size(file) + length > MAX_BYTES) {
      Files.move(file, file.resolveSibling(file.getFileName() + ".old"), REPLACE_EXISTING);
    }
    Files.write(file, Arrays.copyOfRange(bytes, offset, offset + length), CREATE, APPEND);
  }
}
