package org.efferent.recording.walk;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A zip that is open only while someone reads in it. It lingers for a moment after the last reader,
 * or else reading its members one by one would parse its directory once for each.
 */
final class SharedZipFile {
  private static final long LINGER_MS = 500;

  private final Path file;
  private final @Nullable SharedZipFile outer;
  private final String name;
  private final Map<String, List<Recording>> opened = new HashMap<>();
  private @Nullable FileSystem system;
  private int readers;
  private long releases;

  /** A zip on a disk, or else inside an outer one. Messages call it by the name. */
  SharedZipFile(Path file, @Nullable SharedZipFile outer, String name) {
    this.file = file;
    this.outer = outer;
    this.name = name;
  }

  String name() {
    return name;
  }

  /** The zip's root, which is valid until a matching {@link #release}. */
  synchronized Path acquire() {
    if (system == null) {
      system = open();
    }
    readers++;
    return system.getPath("");
  }

  /** The takes of a member, opened once for each time that the zip is. */
  synchronized List<Recording> takes(String member, Function<String, List<Recording>> open) {
    return opened.computeIfAbsent(member, open);
  }

  synchronized void release() {
    long release = ++releases;
    if (--readers == 0) {
      CompletableFuture.delayedExecutor(LINGER_MS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> closeIfIdleSince(release));
    }
  }

  private FileSystem open() {
    Path zip = outer == null ? file : outer.acquire().resolve(file.toString());
    try {
      try {
        return FileSystems.newFileSystem(zip);
      } catch (IOException | ProviderNotFoundException | IllegalArgumentException notUtf8) {
        // Windows writes members' names in a code page.
        return FileSystems.newFileSystem(zip, Map.of("encoding", "IBM437"));
      }
    } catch (IOException | ProviderNotFoundException | IllegalArgumentException damaged) {
      releaseOuter();
      String cause = damaged instanceof IOException ? Messages.cause(damaged) : "it is damaged";
      throw new RefusedException("cannot read %s as a zip: %s; copy or pack it again", file, cause);
    }
  }

  private synchronized void closeIfIdleSince(long release) {
    FileSystem idle = system;
    if (readers > 0 || release != releases || idle == null) {
      return;
    }
    system = null;
    opened.clear();
    try {
      idle.close();
    } catch (IOException harmless) {
      // Nothing was written, so nothing is lost.
    } finally {
      releaseOuter();
    }
  }

  private void releaseOuter() {
    if (outer != null) {
      outer.release();
    }
  }
}
