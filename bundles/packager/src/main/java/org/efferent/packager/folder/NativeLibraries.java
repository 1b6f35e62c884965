package org.efferent.packager.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * DJL's native libraries, of which a build has one platform's.
 *
 * @param folder where they should be
 * @param platform the one that is wanted
 */
record NativeLibraries(Path folder, String platform) {
  static final String FOLDER = "bundles/natives";

  private static final List<String> PLATFORMS =
      List.of("linux-x86_64", "linux-aarch64", "osx-aarch64");

  /** For a platform that a user has named, or else for this machine's. */
  static NativeLibraries of(Path folder, String platform) {
    if (platform.isEmpty()) {
      String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
      String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
      return new NativeLibraries(folder, system.replaceFirst("^mac.*", "osx") + "-" + processor);
    }
    if (!PLATFORMS.contains(platform)) {
      throw new RefusedException(
          "there is no platform %s; %s",
          Messages.quote(platform), Messages.suggest(platform, PLATFORMS));
    }
    return new NativeLibraries(folder, platform);
  }

  /** Copies ONNX Runtime's, and if asked the far larger ones of PyTorch, or refuses. */
  void copyTo(PackageDraft draft, boolean pytorch) throws IOException {
    if (!areAtHand()) {
      throw new RefusedException(
          "%s has no native libraries for %s; package on such a machine, or name the %s of a build"
              + " from one with EFFERENT_JAVA_OPTS=-Defferent.natives=FOLDER",
          folder, platform, FOLDER);
    }
    draft.copy(folder.resolve("onnxruntime"), FOLDER + "/onnxruntime");
    if (pytorch) {
      draft.copy(folder.resolve("pytorch"), FOLDER + "/pytorch");
    } else {
      draft.write(FOLDER + "/onnxruntime/" + platform, "These libraries' platform.\n");
    }
  }

  private boolean areAtHand() {
    try (Stream<Path> jars = Files.list(folder.resolve("pytorch"))) {
      return jars.anyMatch(jar -> jar.toString().endsWith(platform + ".jar"));
    } catch (IOException absent) {
      return false;
    }
  }
}
