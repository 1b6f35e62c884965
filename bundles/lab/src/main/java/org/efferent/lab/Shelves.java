package org.efferent.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * Where things that users name are kept in the home folder. A name may be any text: it is spelt in
 * characters that every file system takes, so it can neither leave its folder nor be lost.
 *
 * @param home the folder that holds Efferent's state
 */
public record Shelves(Path home) {
  /** The participant of whatever was given none. */
  public static final String GUEST = "guest";

  private static final int MAX_SPELLING = 200;
  private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  /** The folder that holds a folder for each participant. */
  public Path participants() {
    return home.resolve("participants");
  }

  /**
   * A participant's folder, which need not exist. A name that differs from a folder's only in
   * capitals or accents means that folder, unless it has one of its own.
   */
  public Path folder(String participant) {
    String spelling = spell(participant);
    String name = nameOf(spelling);
    String key = ParticipantNames.key(name);
    List<Path> alike =
        listed(participants()).stream()
            .filter(folder -> ParticipantNames.key(shownName(folder)).equals(key))
            .filter(Files::isDirectory)
            .toList();
    return alike.stream()
        .min(
            Comparator.comparing((Path folder) -> !folder.endsWith(spelling))
                .thenComparing(folder -> !shownName(folder).equals(name)))
        .orElse(participants().resolve(spelling));
  }

  /** A participant's file. One that was named by hand is found by the name that it shows. */
  public Path file(String participant, String name, String extension) {
    Path folder = folder(participant);
    Path spelt = folder.resolve(spell(name) + "." + extension);
    if (Files.exists(spelt)) {
      return spelt;
    }
    String shown = shownName(spelt);
    return listed(folder).stream()
        .filter(f -> shownName(f).equals(shown))
        .findFirst()
        .orElse(spelt);
  }

  /** The participant whose folder holds a file, however it is reached; empty if nobody's does. */
  public String ownerOf(Path file) {
    Path root = followed(participants());
    Path path = followed(file);
    return path.startsWith(root) && path.getNameCount() > root.getNameCount() + 1
        ? shownName(path.getName(root.getNameCount()))
        : "";
  }

  /** With links followed, as far as the path exists. */
  private static Path followed(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : followed(parent).resolve(parent.relativize(absolute)).normalize();
    }
  }

  /** The name that a file or a participant's folder shows. */
  public static String shownName(Path path) {
    String name = nameOf(String.valueOf(path.getFileName())).strip();
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** Whether two names differ in no more than capitals, accents and spaces. */
  public static boolean areAlike(String one, String other) {
    return ParticipantNames.key(one).equals(ParticipantNames.key(other));
  }

  private static List<Path> listed(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.sorted().toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  /** Whether a path exists and, with its links followed, lies in the home folder. */
  public boolean holds(Path path) {
    try {
      return path.toRealPath().startsWith(home.toRealPath());
    } catch (IOException absent) {
      return false;
    }
  }

  /** A name as it stands in a path, or a refusal if it is empty or too long. */
  public static String spell(String name) {
    String text = Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    if (text.isEmpty()) {
      throw new RefusedException("the name is empty; type one");
    }
    boolean escapeFirst = DEVICE.matcher(text).matches() || text.startsWith("-");
    StringBuilder spelling = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      boolean plain = b > 0 && (Character.isLetterOrDigit(b) || b == ' ' || b == '-' || b == '_');
      if (plain && !(escapeFirst && spelling.isEmpty())) {
        spelling.append((char) b);
      } else {
        spelling.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    if (spelling.length() > MAX_SPELLING) {
      throw new RefusedException("the name %s is too long; shorten it", Messages.quote(name));
    }
    return spelling.toString();
  }

  /** The name that {@link #spell} was given; a file named by other means keeps its own. */
  public static String nameOf(String spelling) {
    try {
      return URLDecoder.decode(spelling.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException foreign) {
      return spelling;
    }
  }
}
