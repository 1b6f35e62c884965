package org.efferent.packager.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.support.onnx.ExternalWeights;

/** What a profile takes along into a package, and what it leaves behind. */
final class ProfileAttachments {
  private static final String SIMULATED = "efferent.source.simulated";
  private static final List<String> FILE_KEYS = List.of("model", "file");

  private ProfileAttachments() {}

  /** Without the simulated sources that are not wired in, such as the demo's wearer. */
  static Profile withoutWearer(Profile profile) {
    String source = Edits.sourceId(profile);
    return new Profile(
        profile.entries().stream()
            .filter(entry -> !entry.type().equals(SIMULATED) || entry.id().equals(source))
            .toList());
  }

  /** Copies the files that settings name, and gives the profile that names the copies. */
  static Profile copyTo(PackageDraft draft, Profile profile) throws IOException {
    Map<Path, String> copies = new HashMap<>();
    Profile packaged = profile;
    for (Entry entry : profile.entries()) {
      for (Map.Entry<String, Object> setting : entry.settings().entrySet()) {
        if (setting.getValue() instanceof String text && namesFile(setting.getKey(), text)) {
          Path file = Path.of(text).toRealPath();
          if (!copies.containsKey(file)) {
            copies.put(file, copy(draft, Path.of(text), copies.size() + 1));
          }
          packaged = packaged.merge(entry.id(), Map.of(setting.getKey(), copies.get(file)));
        }
      }
    }
    return packaged;
  }

  /**
   * The number keeps files of one name apart. An ONNX model finds its weights by their own names,
   * so it shares a folder with them.
   */
  private static String copy(PackageDraft draft, Path file, int number) throws IOException {
    String name = PackageDraft.plain(String.valueOf(file.getFileName()));
    boolean onnx = name.toLowerCase(Locale.ROOT).endsWith(".onnx");
    List<String> weights = onnx ? ExternalWeights.of(file) : List.of();
    String prefix = PackageFolder.FILES + number + (weights.isEmpty() ? "-" : "/");
    for (String weight : weights) {
      draft.copy(file.resolveSibling(weight), prefix + weight);
    }
    draft.copy(file, prefix + name);
    return prefix + name;
  }

  /** A plug-in may use any key, but a bare word such as {@code rest} is not taken for a file. */
  private static boolean namesFile(String key, String text) {
    try {
      return (FILE_KEYS.contains(key) || text.matches(".*[./\\\\].*"))
          && Files.isRegularFile(Path.of(text));
    } catch (InvalidPathException other) {
      return false;
    }
  }
}
