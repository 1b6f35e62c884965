package org.efferent.recording.xdf;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import org.efferent.api.Signal;
import org.efferent.api.recording.Journal;
import org.efferent.api.recording.Journals;
import org.efferent.support.DraftFile;
import org.osgi.service.component.annotations.Component;

/** Starts live recordings. The headers are written beside the file, which then takes its name. */
@Component
public final class XdfJournals implements Journals {
  @Override
  public Journal create(Path file, Signal source) throws IOException {
    Path draft = file.toAbsolutePath().resolveSibling(".efferent-" + UUID.randomUUID() + ".part");
    Path folder = Objects.requireNonNull(draft.getParent());
    if (!Files.isDirectory(folder)) {
      try {
        Files.createDirectories(folder);
      } catch (FileAlreadyExistsException e) {
        throw new IOException(e.getFile() + " is not a folder", e);
      }
    }
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      Journal journal =
          new XdfJournal(Channels.newOutputStream(channel), () -> channel.force(false), source);
      journal.flush();
      DraftFile.publishNew(draft, file);
      return journal;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
