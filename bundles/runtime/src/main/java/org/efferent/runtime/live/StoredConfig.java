package org.efferent.runtime.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/**
 * A package's configuration, as it is stored between runs.
 *
 * @param base what the package's profile file held at the time
 * @param profile that with the live changes
 */
record StoredConfig(Profile base, Profile profile) {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 2 << 20;

  /** A profile file with no live changes. */
  static StoredConfig unchanged(Path file) {
    Profile profile = ProfileFile.read(file);
    return new StoredConfig(profile, profile);
  }

  /** What a file holds, or a refusal that names it. */
  static StoredConfig read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Map<String, Object> json = Json.readObject(in.readNBytes(MAX_BYTES));
      if (!(json.get("version") instanceof Number version) || version.doubleValue() != VERSION) {
        throw new RefusedException("it is not of version %d", VERSION);
      }
      return new StoredConfig(profile(json, "base"), profile(json, "profile"));
    } catch (IOException unreadable) {
      throw new RefusedException("%s: cannot read it (%s)", file, Messages.cause(unreadable));
    } catch (RefusedException damaged) {
      throw damaged.in(file.toString());
    }
  }

  /** With whatever has been edited in the profile file since. */
  StoredConfig rebased(Profile saved) {
    return new StoredConfig(saved, profile.edited(base, saved));
  }

  void write(Path file) throws IOException {
    String text =
        "{\"version\": "
            + VERSION
            + ",\n\"profile\": "
            + ProfileFile.format(profile)
            + ",\n\"base\": "
            + ProfileFile.format(base)
            + "}\n";
    DraftFile.write(file, text);
    try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
      folder.force(true);
    } catch (IOException unsupported) {
      // Not every system can force a folder, which only guards the rename against a power cut.
    }
  }

  private static Profile profile(Map<String, Object> json, String key) {
    if (!(json.get(key) instanceof Map<?, ?> entries)) {
      throw new RefusedException("it has no %s", key);
    }
    return ProfileFile.parse(Json.write(entries).getBytes(UTF_8));
  }
}
