package org.efferent.recording.brainvision;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.recording.FileStreams;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/**
 * The {@code key=value} lines of a header or marker file, up to its free comment.
 *
 * @param values by key in lower case, as no two sections that are read share a key
 */
record BrainVisionEntries(Path file, Map<String, String> values) {
  private static final int MAX_BYTES = 8 << 20;
  private static final List<String> SECTIONS =
      List.of(
          "[common infos]", "[binary infos]", "[ascii infos]", "[channel infos]", "[marker infos]");

  static BrainVisionEntries read(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    boolean wanted = false;
    for (String line : text(file).lines().map(String::strip).toList()) {
      String lower = line.toLowerCase(Locale.ROOT);
      int equals = line.indexOf('=');
      if (lower.equals("[comment]")) {
        break;
      } else if (line.startsWith("[")) {
        wanted = SECTIONS.contains(lower);
      } else if (wanted && equals > 0 && !line.startsWith(";")) {
        String key = line.substring(0, equals).strip();
        if (values.put(key.toLowerCase(Locale.ROOT), line.substring(equals + 1).strip()) != null) {
          throw new RefusedException("%s states %s twice; remove one", file, Messages.quote(key));
        }
      }
    }
    return new BrainVisionEntries(file, values);
  }

  private static String text(Path file) {
    try {
      HeaderLimits.count(file, Files.size(file), "bytes of text", MAX_BYTES);
      byte[] bytes = Files.readAllBytes(file);
      String utf8 = new String(bytes, StandardCharsets.UTF_8);
      return utf8.indexOf('\ufffd') < 0 ? utf8 : new String(bytes, Charset.forName("windows-1252"));
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key.toLowerCase(Locale.ROOT))).filter(v -> !v.isEmpty());
  }

  String required(String key) {
    return get(key)
        .orElseThrow(() -> new RefusedException("%s states no %s; export it again", file, key));
  }

  /** One of some words. The first is meant if the key is absent. */
  String choice(String key, String... known) {
    String word = get(key).orElse(known[0]).toUpperCase(Locale.ROOT);
    if (!List.of(known).contains(word)) {
      throw new RefusedException(
          "%s has %s %s; export it with %s",
          file, key, Messages.quote(word), String.join(" or ", known));
    }
    return word;
  }

  /** The fields of an entry, with empty ones added up to a count. */
  List<String> fields(String key, int count) {
    return Stream.of((required(key) + ",".repeat(count)).split(",", -1))
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }

  double number(String key, String text) {
    if (!text.matches("[-+]?(\\d{1,30}(\\.\\d{0,60})?|\\.\\d{1,60})([eE][-+]?0?\\d{1,2})?")) {
      throw new RefusedException(
          "%s, %s: %s is not a number; correct it", file, key, Messages.quote(text));
    }
    return Double.parseDouble(text);
  }

  /** A count, which is zero if the key is absent. */
  long count(String key) {
    return Math.max(0, (long) number(key, get(key).orElse("0")));
  }

  /**
   * The file that a key names, which must lie beside this one. Renaming a recording leaves the old
   * names inside it, so failing that it is the one with this file's name, with a notice.
   */
  Optional<Path> sibling(String key, List<String> notices) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    String stated = required(key).replaceFirst("(?s)^.*[/\\\\]", "").replace("$b", stem);
    String renamed = stem + stated.substring(Math.max(0, stated.lastIndexOf('.')));
    Optional<Path> found = existing(stated);
    if (found.isEmpty() && existing(renamed).isPresent()) {
      notices.add(stated + " is missing, so " + renamed + " is read in its place");
      return existing(renamed);
    }
    return found;
  }

  private Optional<Path> existing(String name) {
    try {
      return Optional.of(file.resolveSibling(name))
          .filter(path -> Files.isRegularFile(path) && !path.equals(file));
    } catch (InvalidPathException impossible) {
      return Optional.empty();
    }
  }
}
