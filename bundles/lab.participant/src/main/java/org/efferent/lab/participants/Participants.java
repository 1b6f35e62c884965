package org.efferent.lab.participants;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.library.Library;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The service that puts the library right. It overwrites and deletes no file, and refuses while a
 * recording, calibration or test is under way.
 */
@Component(service = Participants.class)
public final class Participants {
  private final HomeSitting sitting;
  private final Library library;
  private final Shelves shelves;
  private final RemovedFiles removed;

  /**
   * Something that can be restored.
   *
   * @param id what finds it
   * @param participant whose it was
   * @param time when it was removed, in ISO 8601
   * @param files their names
   */
  public record Removal(String id, String participant, String time, List<String> files) {}

  private interface Change<T> {
    T make() throws IOException;
  }

  /** Called by the framework. */
  @Activate
  public Participants(@Reference HomeSitting sitting, @Reference Library library) {
    this.sitting = sitting;
    this.library = library;
    shelves = sitting.shelves();
    removed = new RemovedFiles(shelves.home());
  }

  /** Gives a participant another name, unless somebody has it. */
  public void rename(String participant, String name) {
    change(
        () -> {
          Path from = existing(participant);
          Path to = shelves.participants().resolve(Shelves.spell(name));
          // Spellings of one name may have a folder each, and one of those may still be corrected.
          Path rival = Shelves.areAlike(participant, name) ? to : shelves.folder(name);
          if (Files.exists(rival) && !Files.isSameFile(rival, from)) {
            throw new RefusedException(
                "there is a participant %s already; choose another name, or merge the two",
                Messages.quote(Shelves.shownName(rival)));
          }
          Map<Path, Path> moves = new LinkedHashMap<>();
          Path absolute = to.toAbsolutePath().normalize();
          unplayed(FileMoves.within(from))
              .forEach(f -> moves.put(f, absolute.resolve(f.getFileName())));
          // Only an atomic move changes capitals where the file system ignores them.
          Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
          return becomes(from, to, moves);
        });
  }

  /** Makes one participant of two, under the second's name. */
  public void merge(String participant, String into) {
    change(
        () -> {
          Path from = existing(participant);
          Path to = another(from, existing(into));
          Map<Path, Path> moves = FileMoves.into(to, unplayed(FileMoves.within(from)));
          FileMoves.prune(from);
          return becomes(from, to, moves);
        });
  }

  private Map<Path, Path> becomes(Path from, Path to, Map<Path, Path> moves) throws IOException {
    String old = Shelves.shownName(from);
    if (sitting.participant().equals(old)) {
      sitting.seat(Shelves.shownName(to));
    }
    removed.rename(old, to);
    return follow(new MovedReferences(moves, old, Shelves.shownName(to), true));
  }

  /** Files some of a participant's files under another, who may be new. */
  public void move(String participant, List<String> files, String to) {
    change(
        () -> {
          Path from = existing(participant);
          Path folder = another(from, shelves.folder(to));
          Map<Path, Path> moves = FileMoves.into(folder, found(participant, files));
          return follow(
              new MovedReferences(
                  moves, Shelves.shownName(from), Shelves.shownName(folder), false));
        });
  }

  private Map<Path, Path> follow(MovedReferences references) throws IOException {
    Map<Path, Path> moves = references.moves();
    if (references.samePerson() || references.to().equals(sitting.participant())) {
      sitting.editModels(now -> ProfileModels.moved(now, m -> moves.getOrDefault(plain(m), m)));
    } else {
      unload(moves);
    }
    sitting.forget();
    references.rewriteRecords();
    references.rewriteProfiles(shelves.home());
    return moves;
  }

  private void unload(Map<Path, Path> moves) {
    sitting.editModels(now -> ProfileModels.without(now, model -> moves.containsKey(plain(model))));
  }

  /** Takes files out of the library, and gives the id that restores them. */
  public String remove(String participant, List<String> files) {
    return change(() -> setAside(existing(participant), found(participant, files)));
  }

  /** Takes a participant out of the library, and gives the id that restores them. */
  public String remove(String participant) {
    return change(
        () -> {
          Path folder = existing(participant);
          String id = setAside(folder, unplayed(FileMoves.within(folder)));
          FileMoves.prune(folder);
          if (sitting.participant().equals(Shelves.shownName(folder))) {
            sitting.seat(Shelves.GUEST);
          }
          return id;
        });
  }

  private String setAside(Path folder, List<Path> files) throws IOException {
    Path aside = removed.newFolder(folder);
    unload(FileMoves.into(aside, files));
    sitting.forget();
    return RemovedFiles.idOf(aside);
  }

  /** What can be restored, the latest first. */
  public List<Removal> removals() {
    return attempt(
        () -> {
          List<Removal> all = new ArrayList<>();
          for (Path folder : removed.folders()) {
            all.add(RemovedFiles.describe(folder));
          }
          return all;
        });
  }

  /** Undoes a removal. */
  public void restore(String id) {
    change(
        () -> {
          Path aside =
              removed.folders().stream()
                  .filter(folder -> RemovedFiles.idOf(folder).equals(id))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new RefusedException(
                              "there is no removal %s; choose one that is listed",
                              Messages.quote(id)));
          String name = Shelves.shownName(aside);
          Path known = shelves.folder(name);
          // A participant with a like name is still another, until they are merged.
          Path folder =
              Shelves.shownName(known).equals(name)
                  ? known
                  : known.resolveSibling(aside.getFileName());
          Map<Path, Path> moves = FileMoves.into(folder, FileMoves.within(aside));
          FileMoves.prune(aside);
          FileMoves.prune(aside.resolveSibling(""));
          new MovedReferences(moves, name, name, true).rewriteRecords();
          return moves;
        });
  }

  /** A participant's folder, or a refusal if they have none. */
  public Path existing(String participant) {
    Path folder = shelves.folder(participant);
    if (!Files.isDirectory(folder) || !shelves.holds(folder)) {
      throw new RefusedException(
          "there is no participant %s; %s",
          Messages.quote(participant), Messages.suggest(participant, library.participants()));
    }
    return folder;
  }

  /** Writes a participant's folder as a zip, which unpacks into another library. */
  public void export(String participant, OutputStream out) throws IOException {
    Path folder = existing(participant).toRealPath();
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files =
          all.filter(file -> Files.isRegularFile(file) && !Shelves.shownName(file).startsWith("."))
              // A link could bring in somebody else's file.
              .filter(file -> shelves.ownerOf(file).equals(Shelves.shownName(folder)))
              .sorted()
              .toList();
    }
    // It is not closed on failure, so that half an export is no valid zip.
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    for (Path file : files) {
      String name = folder.resolveSibling("").relativize(file).toString();
      ZipEntry entry = new ZipEntry(name.replace(file.getFileSystem().getSeparator(), "/"));
      zip.putNextEntry(entry.setLastModifiedTime(Files.getLastModifiedTime(file)));
      Files.copy(file, zip);
    }
    zip.close();
  }

  private static Path another(Path from, Path to) {
    if (from.equals(to)) {
      throw new RefusedException("that is the same participant; choose another");
    }
    return to;
  }

  private List<Path> found(String participant, List<String> files) throws IOException {
    if (files.isEmpty()) {
      throw new RefusedException("no file is named; choose at least one");
    }
    return unplayed(
        FileMoves.withCompanions(files.stream().map(f -> library.find(participant, f)).toList()));
  }

  private List<Path> unplayed(List<Path> files) {
    if (sitting.replayed().map(Participants::plain).filter(files::contains).isPresent()) {
      throw new RefusedException("one of these recordings is being replayed; return to live first");
    }
    return files;
  }

  private static Path plain(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private <T> T change(Change<T> change) {
    return sitting.whileIdle(() -> attempt(change));
  }

  private <T> T attempt(Change<T> change) {
    try {
      return change.make();
    } catch (IOException failed) {
      throw Messages.unwritable(
          shelves.participants(), failed, "check its permissions and free space");
    }
  }
}
