package org.efferent.lab.editing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Shelves;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/**
 * The profiles that have a name. Reading them needs no service.
 *
 * @param folder holds the shipped ones
 * @param home its {@code profiles} folder holds the saved ones
 */
public record Profiles(Path folder, Path home) {
  private static final String SUFFIX = ".json";
  private static final int HEAD_BYTES = 1 << 16;
  private static final int MAX_LISTED = 1000;
  private static final Pattern COMMENT =
      Pattern.compile("^[\\s{]*+(?://|/\\*)[\\s/*]*(.*?)\\s*(?:\\*/.*)?$", Pattern.MULTILINE);

  /**
   * One of them.
   *
   * @param name what finds it
   * @param summary the first line of its first comment
   * @param saved whether a user saved it
   */
  public record Listed(String name, String summary, boolean saved) {}

  /** The shipped ones and then the saved ones, each in order of name. */
  public List<Listed> list() {
    return files().entrySet().stream()
        .map(e -> new Listed(e.getKey(), summary(e.getValue()), e.getValue().startsWith(saved())))
        .toList();
  }

  /** The file that a name or a path means, or a refusal that suggests a name. */
  public Path find(String nameOrPath) {
    Map<String, Path> files = files();
    Path named = files.get(nameOrPath);
    if (named != null && !named.startsWith(saved())) {
      return named;
    }
    Path path = Path.of(nameOrPath);
    if (named != null && !Files.isRegularFile(path)) {
      return named;
    }
    if (nameOrPath.isEmpty() || (path.getParent() == null && !Files.exists(path))) {
      throw new RefusedException(
          "there is no profile or file %s; %s",
          Messages.quote(nameOrPath), Messages.suggest(stem(path), files.keySet()));
    }
    return path;
  }

  /** The profile of a name, which is never taken for a path. */
  public Profile read(String name) {
    Map<String, Path> files = files();
    Path file = files.get(name);
    if (file == null) {
      throw new RefusedException(
          "there is no profile %s; %s",
          Messages.quote(name), Messages.suggest(name, files.keySet()));
    }
    return Edits.anchor(ProfileFile.read(file), file.toAbsolutePath().resolveSibling(""));
  }

  public Path save(Profile profile, String name, String summary, boolean overwrite) {
    String spelling = Shelves.spell(name);
    Path known = files().get(Shelves.nameOf(spelling));
    if (known != null && !known.startsWith(saved())) {
      throw new RefusedException(
          "%s is a shipped profile; choose another name", Messages.quote(name));
    }
    Path file = known == null ? saved().resolve(spelling + SUFFIX) : known;
    for (Path path : List.of(saved(), file)) {
      if (Files.isSymbolicLink(path) && !new Shelves(home).holds(path)) {
        throw new RefusedException("%s is a link out of the home folder; remove it", path);
      }
    }
    if (!overwrite && Files.exists(file)) {
      throw new RefusedException(
          "a profile %s is saved already; choose another name, or overwrite it",
          Messages.quote(name));
    }
    String line = summary.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
    String comment = "// " + (line.isEmpty() ? "Saved from the console." : line) + "\n";
    try {
      DraftFile.write(file, comment + ProfileFile.format(profile));
      return file;
    } catch (IOException unwritable) {
      throw Messages.unwritable(file, unwritable, "check the home folder");
    }
  }

  private Path saved() {
    return home.resolve("profiles");
  }

  private Map<String, Path> files() {
    Map<String, Path> files = new LinkedHashMap<>();
    within(folder).forEach(file -> files.put(stem(file), file));
    within(saved()).stream()
        .filter(new Shelves(home)::holds)
        .forEach(file -> files.putIfAbsent(Shelves.nameOf(stem(file)), file));
    return files;
  }

  /** A folder that cannot be listed has none, so that it stops no command that names a path. */
  private static List<Path> within(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(SUFFIX) && Files.isRegularFile(file))
          .limit(MAX_LISTED)
          .sorted(Comparator.comparing(Profiles::stem))
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static String summary(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      // UTF-16 starts with FF FE or FE FF, and neither byte occurs in UTF-8.
      boolean wide = head.length > 0 && (head[0] & 0xfe) == 0xfe;
      String text = new String(head, wide ? UTF_16 : UTF_8).replace("\ufeff", "");
      Matcher comment = COMMENT.matcher(text);
      return comment.find() ? comment.group(1) : "";
    } catch (IOException unreadable) {
      return "It cannot be read: " + Messages.cause(unreadable);
    }
  }
}
