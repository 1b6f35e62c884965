package org.efferent.recording.walk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.recording.DescribedRecording;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.hint.CommonHints;
import org.efferent.recording.hint.SignalCheck;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** One search of a file, folder or zip for its takes. */
public final class TakeSearch {
  private static final int MAX_DEPTH = 32;
  private static final int LISTED = 3;
  private static final Pattern SIDE_FILE =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|~\\$.*|thumbs\\.db|desktop\\.ini"
              + "|(licen[cs]e|readme|copying|notice|changes|changelog|citation|records|annotators"
              + "|sha\\d+sums|md5sums)(\\.(txt|rst|cff))?"
              + "|(participants|.*_(events|channels|electrodes|scans|sessions))\\.tsv"
              + "|.*\\.(md|pdf|docx?|xls|vmrk|html?|json|xml|ya?ml|png|jpe?g|svg|py|m|ipynb|model)");

  private final Path source;
  private final FormatChooser formats;
  private final CommonHints hinting;
  private final List<Member> members = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();
  private final Set<Path> visited = new HashSet<>();
  private final boolean withWorkbooks;
  private int entries;

  /** The zip that the search is in, and how many zips deep that is. */
  private record EnclosingZip(SharedZipFile archive, UnpackLimit unpackLimit, int level) {}

  private TakeSearch(
      Path source, FormatChooser formats, CommonHints hinting, boolean withWorkbooks) {
    this.withWorkbooks = withWorkbooks;
    this.source = source;
    this.formats = formats;
    this.hinting = hinting;
  }

  /** The takes of a source, with the labels that lie beside them, or a refusal if it has none. */
  public static List<Member> of(Path source, FormatChooser formats, CommonHints hinting) {
    TakeSearch walk = new TakeSearch(source, formats, hinting, false);
    walk.visit(source, "", null);
    // Beside other recordings, a workbook is more likely to hold notes than samples.
    if (walk.members.isEmpty() && walk.skipped.stream().anyMatch(TakeSearch::isWorkbook)) {
      walk = new TakeSearch(source, formats, hinting, true);
      walk.visit(source, "", null);
    }
    return walk.found();
  }

  private List<Member> found() {
    String some = String.join(", ", skipped.subList(0, Math.min(LISTED, skipped.size())));
    some += skipped.size() > LISTED ? " and " + (skipped.size() - LISTED) + " more" : "";
    if (members.isEmpty()) {
      throw new RefusedException(
          "%s holds no recording%s; check the path, and any --names or --layout",
          source, skipped.isEmpty() ? "" : ", only " + some);
    }
    if (!skipped.isEmpty()) {
      Member first = members.get(0);
      List<String> notice = List.of(source + ": skipped " + some);
      members.set(
          0,
          new Member(source, first.place(), DescribedRecording.noting(first.recording(), notice)));
    }
    return members;
  }

  private void visit(Path path, String place, @Nullable EnclosingZip zip) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        folder(path, place, zip);
      } else if (attributes.isRegularFile()) {
        file(path, place, zip);
      } else {
        pass(place, "is a pipe or a device, which cannot be read twice; save it to a file first");
      }
    } catch (IOException | UncheckedIOException unreadable) {
      Throwable cause = unreadable instanceof UncheckedIOException u ? u.getCause() : unreadable;
      throw new RefusedException(
          "cannot read %s: %s; check the path",
          path, Messages.cause(cause == null ? unreadable : cause));
    }
  }

  /** Skips a member, but refuses the source itself. */
  private void pass(String place, String problem) {
    if (place.isEmpty()) {
      throw new RefusedException("%s %s", source, problem);
    }
    skipped.add(place);
  }

  private void folder(Path folder, String place, @Nullable EnclosingZip zip) throws IOException {
    if (zip == null && !visited.add(folder.toRealPath())) {
      skipped.add(place);
      return;
    }
    if (place.chars().filter(c -> c == '/').count() >= MAX_DEPTH) {
      throw new RefusedException(
          "%s has folders over %d deep; name the folder that holds the recordings",
          source, MAX_DEPTH);
    }
    List<Path> children;
    try (Stream<Path> listed = Files.list(folder)) {
      children = new ArrayList<>(listed.limit(HeaderLimits.TAKES + 1L).toList());
    }
    entries += children.size();
    requireFew(entries, "files");
    children.sort(Comparator.comparing(TakeSearch::nameOf, new NaturalOrder()));
    if (zip != null) {
      // All come first, as one member may be read for the sake of another.
      for (Path child : children.stream().filter(Files::isRegularFile).toList()) {
        zip.unpackLimit.admit(child);
      }
    }
    for (Path child : children) {
      String below = join(place, nameOf(child));
      if (isSideFile(child)) {
        skipped.add(below);
      } else {
        visit(child, below, zip);
      }
    }
  }

  private void requireFew(int count, String what) {
    if (count > HeaderLimits.TAKES) {
      throw new RefusedException(
          "%s holds over %d %s; name only a part of it", source, HeaderLimits.TAKES, what);
    }
  }

  private boolean isSideFile(Path path) {
    String name = nameOf(path);
    return SIDE_FILE.matcher(name).matches()
        || !Files.exists(path)
        || hinting.isEventsFile(path)
        || (isWorkbook(name) && !withWorkbooks)
        || HeaderFiles.of(path).isPresent();
  }

  private static boolean isWorkbook(String name) {
    return name.matches("(?is).*\\.xlsx");
  }

  private void file(Path file, String place, @Nullable EnclosingZip zip) throws IOException {
    byte[] head = FormatChooser.head(file);
    if (head.length == 0) {
      pass(place, "is empty; give a file that holds a recording");
      return;
    }
    Optional<FormatChooser.Reader> reader = formats.find(head);
    String path = join(source.toString().replace('\\', '/'), place).replace("//", "/");
    Optional<String> advice = UnreadFormats.advice(nameOf(file), head);
    if (reader.isEmpty() && advice.isPresent()) {
      pass(place, advice.get());
    } else if (reader.isEmpty() && FormatChooser.isZip(head)) {
      zip(file, place, zip);
    } else if (reader.isEmpty()) {
      pass(place, "is in no format that Efferent reads; export it as CSV, or give its --layout");
    } else if (!hinting.selects(path)) {
      pass(place, "does not match --names; change the pattern, or leave the file out");
    } else {
      takes(reader.get(), file, place, path, zip);
    }
  }

  private void zip(Path file, String place, @Nullable EnclosingZip outer) throws IOException {
    long size = Files.size(file);
    if (outer != null && (outer.level > 1 || size > HeaderLimits.PIECE_BYTES)) {
      throw new RefusedException(
          "%s is too large or too deep for a zip inside a zip; unpack the outer one", file);
    }
    String name = join(source.toString(), place);
    EnclosingZip zip =
        outer == null
            ? new EnclosingZip(new SharedZipFile(file, null, name), new UnpackLimit(size), 1)
            : new EnclosingZip(
                new SharedZipFile(file, outer.archive, name), outer.unpackLimit, outer.level + 1);
    Path root = zip.archive.acquire();
    try {
      folder(root, place, zip);
    } catch (RefusedException refused) {
      throw refused.in(file.toString());
    } finally {
      zip.archive.release();
    }
  }

  private void takes(
      FormatChooser.Reader reader,
      Path file,
      String place,
      String path,
      @Nullable EnclosingZip zip) {
    List<Recording> takes =
        zip == null
            ? formats.open(reader, file)
            : zip.archive.takes(file.toString(), name -> formats.open(reader, file));
    requireFew(members.size() + takes.size(), "takes");
    Set<String> parts = new HashSet<>();
    for (int t = 0; t < takes.size(); t++) {
      Recording take = takes.get(t);
      String part = takes.size() == 1 ? "" : part(take, file, t, parts);
      if (zip != null) {
        take =
            new ZippedRecording(
                take, zip.archive, file.toString(), t, at -> formats.open(reader, at));
      }
      String at = join(place, part);
      Recording named = place.isEmpty() ? take : DescribedRecording.named(take, at);
      members.add(new Member(source, at, SignalCheck.of(hinting.labelled(named, file, path))));
    }
  }

  /** What tells a take from the others of its file. */
  private static String part(Recording take, Path file, int position, Set<String> taken) {
    String name = take.name();
    int start = name.indexOf(nameOf(file));
    String part =
        (start < 0 ? name : name.substring(start + nameOf(file).length()))
            .replaceFirst("^[ ,:#/]+", "");
    while (part.isEmpty() || !taken.add(part)) {
      part = (part + " " + (position + 1)).strip();
    }
    return part;
  }

  private static String join(String above, String below) {
    return above.isEmpty() || below.isEmpty() ? above + below : above + "/" + below;
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
