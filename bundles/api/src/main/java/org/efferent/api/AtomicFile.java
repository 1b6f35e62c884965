package org.efferent.api;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * A file that appears whole or not at all: it is written beside its place, then renamed.
 *
 * @deprecated No part of a stage's contract, so it will not grow. It keeps working for plug-ins.
 */
@Deprecated
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final OutputStream out;

  /** Starts a draft of {@code target}, making its folder if need be. */
  public AtomicFile(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new IOException("it is a folder");
    }
    this.target = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
    if (Files.exists(this.target) && !Files.isRegularFile(this.target)) {
      throw new IOException("it is not a regular file");
    }
    draft = this.target.resolveSibling(".efferent-" + UUID.randomUUID() + ".part");
    Path folder = draft.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    out = new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
  }

  /** Where the contents go. */
  public OutputStream out() {
    return out;
  }

  /** Puts the draft in its place. */
  public void commit() throws IOException {
    out.close();
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Drops the draft, unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
