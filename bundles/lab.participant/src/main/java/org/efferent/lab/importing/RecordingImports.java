package org.efferent.lab.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.lab.RecordingSummary;
import org.efferent.lab.Shelves;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Holds one upload while a person checks how it is read, then files it as it was shown. */
@Component(service = RecordingImports.class)
public final class RecordingImports {
  private static final long MAX_BYTES = 2L << 30;
  private static final int MAX_FILES = 500;

  /** None of these names a path on this computer. */
  private static final List<String> OPTIONS =
      List.of(
          Hints.RATE,
          Hints.CHANNELS,
          Hints.LABEL_COLUMN,
          Hints.TARGETS,
          Hints.VARIABLE,
          Hints.RENAME,
          Hints.DROP,
          Hints.RESAMPLE,
          Hints.ENCODING);

  private final Recordings recordings;
  private final Shelves shelves;
  private final Path folder;
  private final Set<Path> files = new LinkedHashSet<>();
  private String current = "";
  private long bytes;

  /** How an upload is understood, and the traces of its first take. */
  public record Understood(RecordingSummary summary, TracePreview preview) {}

  /** Called by the framework. */
  @Activate
  public RecordingImports(@Reference Recordings recordings, BundleContext context) {
    this(recordings, new Shelves(Path.of(context.getProperty("efferent.home"))));
  }

  RecordingImports(Recordings recordings, Shelves shelves) {
    this.recordings = recordings;
    this.shelves = shelves;
    folder = shelves.home().resolve("upload");
  }

  /** Begins an upload in the place of any earlier one, and gives its id. */
  public synchronized String begin() {
    clear();
    current = UUID.randomUUID().toString();
    return current;
  }

  /** Adds bytes to the end of a file, which must have {@code offset} bytes so far. */
  public synchronized void append(String id, String name, long offset, byte[] part) {
    require(id);
    if (!name.matches("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]{0,199}")) {
      throw new RefusedException(
          "%s will not do as a file's name; rename it", Messages.quote(name));
    }
    try {
      Path file = Files.createDirectories(folder).resolve(name);
      if (bytes + part.length > MAX_BYTES || (files.size() == MAX_FILES && !files.contains(file))) {
        throw new RefusedException("an upload may have %d files and 2 GB; send less", MAX_FILES);
      }
      if (offset != (files.contains(file) ? Files.size(file) : 0)) {
        throw new RefusedException("a part of %s is out of order; send the file again", name);
      }
      Files.write(file, part, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      files.add(file);
      bytes += part.length;
    } catch (IOException | InvalidPathException e) {
      throw unwritable(e);
    }
  }

  /** Reads the upload with options like {@code rate=250}. */
  public synchronized Understood preview(String id, List<String> options) {
    try {
      List<Recording> takes = takes(id, options);
      return new Understood(
          RecordingSummary.of(takes, Progress.NONE), TracePreview.of(takes.get(0)));
    } catch (RefusedException refused) {
      throw withBareNames(refused);
    }
  }

  /** Files every take as XDF, or none, and ends the upload. Gives the new files' names. */
  public synchronized List<String> save(
      String id, List<String> options, String participant, String name) {
    Path home = shelves.folder(participant);
    Shelves.spell(name);
    try {
      List<Path> drafts = new ArrayList<>();
      for (Recording take : takes(id, options)) {
        Path draft = folder.resolve("." + drafts.size() + ".xdf");
        recordings.write(take, draft);
        drafts.add(draft);
      }
      Files.createDirectories(home);
      List<String> saved = new ArrayList<>();
      for (Path draft : drafts) {
        Path file = FreeNames.of(shelves, participant, name, "xdf");
        DraftFile.publishNew(draft, file);
        saved.add(String.valueOf(file.getFileName()));
      }
      clear();
      return saved;
    } catch (IOException e) {
      throw unwritable(e);
    } catch (RefusedException refused) {
      throw withBareNames(refused);
    }
  }

  /** Removes an upload, unless another has taken its place. */
  public synchronized void discard(String id) {
    if (id.equals(current)) {
      clear();
    }
  }

  private List<Recording> takes(String id, List<String> options) {
    require(id);
    if (files.isEmpty()) {
      throw new RefusedException("no file has been sent; choose one");
    }
    Hints hints = Hints.parse(options);
    for (String key : hints.values().keySet()) {
      if (!OPTIONS.contains(key)) {
        throw new RefusedException(
            "an import has no option %s; %s", Messages.quote(key), Messages.suggest(key, OPTIONS));
      }
    }
    return recordings.members(List.copyOf(files), hints).stream().map(Member::recording).toList();
  }

  private void require(String id) {
    if (id.isEmpty() || !id.equals(current)) {
      throw new RefusedException(
          "that upload has ended, or another has begun; drop the file again");
    }
  }

  private void clear() {
    current = "";
    files.clear();
    bytes = 0;
    if (Files.isDirectory(folder)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      } catch (IOException e) {
        throw unwritable(e);
      }
    }
  }

  private RefusedException withBareNames(RefusedException refused) {
    String above = folder + folder.getFileSystem().getSeparator();
    return new RefusedException("%s", String.valueOf(refused.getMessage()).replace(above, ""));
  }

  private static RefusedException unwritable(Exception cause) {
    return new RefusedException(
        "cannot store the upload: %s; check the home folder and its disk", Messages.cause(cause));
  }
}
