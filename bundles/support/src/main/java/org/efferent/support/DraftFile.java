package org.efferent.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.AtomicFile;

/** A file that appears whole or not at all: it is written beside its place, then renamed. */
@SuppressWarnings("deprecation") // The code stays in api, whose jar must work alone for plug-ins.
public final class DraftFile implements AutoCloseable {
  private final AtomicFile file;

  /** Starts a draft of {@code target}, making its folder if need be. */
  public DraftFile(Path target) throws IOException {
    file = new AtomicFile(target);
  }

  /** Replaces a file with this text, in UTF-8. */
  public static void write(Path target, String text) throws IOException {
    write(target, text.getBytes(UTF_8));
  }

  /** Replaces a file with these bytes. */
  public static void write(Path target, byte[] bytes) throws IOException {
    try (DraftFile draft = new DraftFile(target)) {
      draft.out().write(bytes);
      draft.commit();
    }
  }

  /** Fails now if a later write would, so that no work is lost. It makes the file's folder. */
  public static void checkWritable(Path target) throws IOException {
    new DraftFile(target).close();
  }

  /** Gives a file of the caller's own a name, unless that is taken. The old name may remain. */
  public static void publishNew(Path draft, Path target) throws IOException {
    try {
      Files.createLink(target, draft);
    } catch (FileSystemException | UnsupportedOperationException takenOrNoLinks) {
      // FAT has no links. A move refuses a name that is taken too, though not in the same step.
      Files.move(draft, target);
    }
  }

  /** Where the contents go. */
  public OutputStream out() {
    return file.out();
  }

  /** Puts the draft in its place. */
  public void commit() throws IOException {
    file.commit();
  }

  /** Drops the draft, unless it was committed. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
