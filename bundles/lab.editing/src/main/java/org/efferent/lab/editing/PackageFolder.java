package org.efferent.lab.editing;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/**
 * A folder that {@code efferent package} wrote, wherever it lies now.
 *
 * @param path absolute
 */
public record PackageFolder(Path path) {
  /** The profile that runs, which may be edited. */
  public static final String PROFILE = "profile.json";

  /** The profile as it was packaged. */
  public static final String ORIGINAL = "original.json";

  /** The versions and checksums. */
  public static final String MANIFEST = "manifest.txt";

  /** How a setting begins that names one of the package's files. */
  public static final String FILES = "files/";

  /** With the paths of the package's files, and of every model, absolute. */
  public Profile anchor(Profile profile) {
    return Edits.anchor(
        mapText(profile, text -> text.startsWith(FILES) ? prefix() + text : text), path);
  }

  /** With the paths of the package's files as they would hold if it were moved. */
  public Profile relative(Profile profile) {
    return mapText(
        profile,
        text -> text.startsWith(prefix() + FILES) ? text.substring(prefix().length()) : text);
  }

  private String prefix() {
    return path + "/";
  }

  private static Profile mapText(Profile profile, UnaryOperator<String> change) {
    return new Profile(profile.entries().stream().map(entry -> mapText(entry, change)).toList());
  }

  private static Entry mapText(Entry entry, UnaryOperator<String> change) {
    Map<String, Object> settings = new LinkedHashMap<>(entry.settings());
    settings.replaceAll((key, value) -> value instanceof String text ? change.apply(text) : value);
    return new Entry(entry.type(), entry.id(), settings);
  }
}
