package org.efferent.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Pattern;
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

  /** A participant's file. */
  public Path file(String participant, String name, String extension) {
    return participants().resolve(spell(participant)).resolve(spell(name) + "." + extension);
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
