package org.efferent.lab.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.Messages;

/**
 * A profile with one value of each setting that a grid varies.
 *
 * @param name the profile's, followed by those settings
 * @param profile the profile's name
 * @param settings the values by {@code ID.KEY}
 * @param text the whole profile with them applied, as a file would hold it
 */
public record Variant(String name, String profile, Map<String, String> settings, String text) {
  static final int MOST = 100;

  /** Every combination of axes like {@code ID.KEY=A;B}, in each profile that has the id. */
  public static List<Variant> grid(Map<String, Profile> profiles, List<String> axes) {
    List<Variant> variants = new ArrayList<>();
    profiles.forEach(
        (name, profile) ->
            variants.add(new Variant(name, name, Map.of(), ProfileFile.format(profile))));
    Set<String> varied = new HashSet<>();
    for (String axis : axes) {
      if (!axis.matches("(?s)[^.=]+\\.[^=]+=.*")) {
        throw new RefusedException(
            "--grid %s is not ID.KEY=A;B; write it like 'window.length.ms=100;200'",
            Messages.quote(axis));
      }
      String key = axis.substring(0, axis.indexOf('='));
      List<String> values =
          Stream.of(axis.substring(key.length() + 1).split(";", -1)).map(String::strip).toList();
      if (!varied.add(key) || Set.copyOf(values).size() < values.size()) {
        throw new RefusedException("--grid repeats %s or one of its values; give each once", key);
      }
      vary(variants, key, values);
    }
    requireFew(variants.size());
    return List.copyOf(variants);
  }

  /** If no profile has the id, the first refuses it. */
  private static void vary(List<Variant> variants, String key, List<String> values) {
    String id = key.substring(0, key.indexOf('.'));
    List<Variant> before = List.copyOf(variants);
    boolean known = before.stream().anyMatch(variant -> variant.parsed().find(id).isPresent());
    variants.clear();
    for (Variant variant : before) {
      if (known && variant.parsed().find(id).isEmpty()) {
        variants.add(variant);
      } else {
        requireFew(variants.size() + values.size());
        values.forEach(value -> variants.add(variant.with(key, value)));
      }
    }
  }

  private static void requireFew(int count) {
    if (count > MOST) {
      throw new RefusedException(
          "the grid has more than %d variants of its profiles; give fewer values", MOST);
    }
  }

  private Variant with(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(key, value);
    String assignment = key + "=" + value;
    return new Variant(
        name + " " + assignment, profile, more, ProfileFile.format(parsed().set(assignment)));
  }

  Profile parsed() {
    return ProfileFile.parse(text.getBytes(UTF_8));
  }
}
