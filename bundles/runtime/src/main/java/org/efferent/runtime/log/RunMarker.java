package org.efferent.runtime.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file that a run keeps locked and writes the time into, and deletes at its end. The system
 * releases the lock however the process ends, so an unlocked marker tells of a kill and its time.
 */
final class RunMarker implements Closeable {
  static final String SUFFIX = ".alive";
  private static final int BYTES = 32;

  /** Closing any channel to a file drops this process's lock on it, so these are never opened. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  RunMarker(Path file) throws IOException {
    this.file = file;
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    channel = FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    OWN.add(file);
    try {
      channel.lock();
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failed) {
      close();
      Files.deleteIfExists(draft);
      throw failed;
    }
  }

  /** Notes that the run is alive. It overwrites, so it needs no more space. */
  void beat(Instant now) throws IOException {
    channel.write(ByteBuffer.wrap(("%-" + BYTES + "s").formatted(now).getBytes(UTF_8)), 0);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
    } finally {
      OWN.remove(file);
    }
  }

  /** When a marker's run was last alive, if it has died without ending. */
  static synchronized Optional<Instant> killedAt(Path file) throws IOException {
    if (OWN.contains(file)) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
        return Optional.empty();
      }
      // This also fails if the run has ended, and deleted the file, since it was opened here.
      Instant modified = Files.getLastModifiedTime(file).toInstant();
      ByteBuffer bytes = ByteBuffer.allocate(BYTES);
      channel.read(bytes);
      return Optional.of(
          LineFormat.time(UTF_8.decode(bytes.flip()).toString().strip()).orElse(modified));
    } catch (NoSuchFileException ended) {
      return Optional.empty();
    }
  }
}
