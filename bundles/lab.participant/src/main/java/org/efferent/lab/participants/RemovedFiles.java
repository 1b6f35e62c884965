package org.efferent.lab.participants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.lab.Shelves;

/**
 * What has been removed from the library, as {@code removed/TIME/PARTICIPANT/}. Nothing deletes it.
 *
 * @param home the folder that holds Efferent's state
 */
record RemovedFiles(Path home) {
  /** A folder for one removal, which does not exist yet. */
  Path newFolder(Path participantsFolder) {
    long time = System.currentTimeMillis();
    while (Files.exists(root().resolve(String.valueOf(time)))) {
      time++;
    }
    return root().resolve(String.valueOf(time)).resolve(participantsFolder.getFileName());
  }

  private Path root() {
    return home.resolve("removed");
  }

  /** The folder of each removal, the latest first. */
  List<Path> folders() throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path removal : FileMoves.within(root())) {
      if (String.valueOf(removal.getFileName()).matches("\\d{1,15}")) {
        FileMoves.within(removal).stream()
            .filter(folder -> Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .ifPresent(folder -> folders.add(0, folder));
      }
    }
    return folders;
  }

  static String idOf(Path folder) {
    return String.valueOf(folder.resolveSibling("").getFileName());
  }

  static Participants.Removal describe(Path folder) throws IOException {
    return new Participants.Removal(
        idOf(folder),
        Shelves.shownName(folder),
        Instant.ofEpochMilli(Long.parseLong(idOf(folder)))
            .truncatedTo(ChronoUnit.SECONDS)
            .toString(),
        FileMoves.within(folder).stream().map(Shelves::shownName).toList());
  }

  /** So that what is restored goes to the person, whatever they are called by then. */
  void rename(String from, Path toFolder) throws IOException {
    for (Path folder : folders()) {
      if (Shelves.shownName(folder).equals(from)) {
        Path renamed = Files.move(folder, folder.resolveSibling(toFolder.getFileName()));
        Map<Path, Path> kept = new HashMap<>();
        FileMoves.within(renamed).forEach(file -> kept.put(file, file));
        new MovedReferences(kept, from, Shelves.shownName(toFolder), true).rewriteRecords();
      }
    }
  }
}
