package org.efferent.recording.hint;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.csv.SmallCsvTable;
import org.efferent.support.Messages;

/** Finds a recording's events: from the working folder, or else from the recording's own. */
final class EventsFile {
  private static final String STEM = "{stem}";

  private final String path;
  private final Hints hints;
  private final Pattern fileName;
  private final boolean shared;

  EventsFile(String path, Hints hints) {
    this.path = path;
    this.hints = hints;
    try {
      String name = String.valueOf(Path.of(path).getFileName());
      fileName = Pattern.compile(Pattern.quote(name).replace(STEM, "\\E.+\\Q"));
      shared = Files.isRegularFile(Path.of(path));
    } catch (InvalidPathException invalid) {
      throw new RefusedException("--events %s cannot be a path; correct it", Messages.quote(path));
    }
  }

  boolean is(Path file) {
    if (!shared) {
      return fileName.matcher(String.valueOf(file.getFileName())).matches();
    }
    try {
      return file.getFileSystem().equals(FileSystems.getDefault())
          && Files.isSameFile(file, Path.of(path));
    } catch (IOException unreadable) {
      return false;
    }
  }

  Recording mark(Recording take, Path file) {
    // BIDS names a recording NAME_emg.edf, and its events NAME_events.tsv.
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    for (String name : new String[] {stem, stem.replaceFirst("_[a-z]+$", "")}) {
      String own = path.replace(STEM, name);
      for (Path events : new Path[] {Path.of(own), file.resolveSibling(own)}) {
        if (Files.isRegularFile(events)) {
          SmallCsvTable table = SmallCsvTable.read(events, hints, EventColumns::isHeading);
          return new EventLabelledRecording(take, table, events.toString());
        }
      }
    }
    throw new RefusedException(
        "--events: there is no %s in the working folder or beside %s; check the path",
        path.replace(STEM, stem), file);
  }
}
