package org.efferent.packager.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.PackageFolder;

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
            // The number keeps files of one name apart.
            String name = (copies.size() + 1) + "-" + Path.of(text).getFileName();
            String copy = PackageFolder.FILES + PackageDraft.plain(name);
            draft.copy(file, copy);
            copies.put(file, copy);
          }
          packaged = packaged.merge(entry.id(), Map.of(setting.getKey(), copies.get(file)));
        }
      }
    }
    return packaged;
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
