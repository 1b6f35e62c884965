package org.efferent.wrap.djl;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * The folder of native libraries that the build leaves beside this bundle's jar.
 *
 * @param folder holds PyTorch's jars, and ONNX Runtime's libraries unpacked
 * @param platform in DJL's words, such as {@code linux-x86_64}
 */
record DjlNativesFolder(Path folder, String platform) {
  static DjlNativesFolder installed() {
    String chosen = System.getProperty("efferent.natives", "");
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return new DjlNativesFolder(
        chosen.isEmpty() ? ownJar().resolveSibling("natives") : Path.of(chosen),
        system.replaceFirst("^mac.*", "osx").replaceFirst("^win.*", "win")
            + "-"
            + System.getProperty("os.arch").replace("amd64", "x86_64"));
  }

  boolean fitThisPlatform() {
    return jars().stream().anyMatch(jar -> jar.toString().endsWith(platform + ".jar"));
  }

  Path onnxRuntime() {
    Path libraries = folder.resolve("onnxruntime");
    // A package without PyTorch's jars, whose names tell the platform, has a file of that name.
    if (!Files.exists(libraries.resolve(platform))) {
      requirePlatform("ONNX Runtime");
    }
    return libraries;
  }

  /** The folder in the cache that holds PyTorch's libraries, unpacking them unless it is there. */
  Path pytorch(Path cache) {
    requirePlatform("PyTorch");
    String name =
        jars().stream()
            .map(jar -> jar.getFileName().toString().replace(".jar", ""))
            .collect(Collectors.joining("+"));
    Path libraries = cache.resolve(name);
    try {
      if (!Files.isDirectory(libraries)) {
        unpackOnce(libraries);
      }
      return libraries;
    } catch (IOException failure) {
      throw new RefusedException(
          "cannot unpack PyTorch into %s (%s); set XDG_CACHE_HOME to a folder with 500 MB free",
          cache, Messages.cause(failure));
    }
  }

  /** The folder appears whole or not at all, and other processes wait for the one that fills it. */
  private void unpackOnce(Path libraries) throws IOException {
    Path draft = libraries.resolveSibling(libraries.getFileName() + ".draft");
    Files.createDirectories(libraries.resolveSibling(""));
    try (FileChannel lock = FileChannel.open(libraries.resolveSibling("lock"), CREATE, WRITE)) {
      lock.lock();
      if (!Files.isDirectory(libraries)) {
        Files.createDirectories(draft);
        for (Path jar : jars()) {
          unpack(jar, draft);
        }
        Files.move(draft, libraries, ATOMIC_MOVE);
      }
    }
  }

  private void unpack(Path jar, Path into) throws IOException {
    List<String> folders = List.of("pytorch/cpu/" + platform + "/", "jnilib/" + platform + "/cpu/");
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && folders.stream().anyMatch(entry.getName()::startsWith)) {
          Path library = into.resolve(Path.of(entry.getName()).getFileName());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, library, REPLACE_EXISTING);
          }
        }
      }
    }
  }

  private void requirePlatform(String engine) {
    if (!fitThisPlatform()) {
      throw new RefusedException(
          "this build has no %s for %s; build Efferent on the machine that is to use it, which must"
              + " be linux-x86_64, linux-aarch64, osx-aarch64 or win-x86_64",
          engine, platform);
    }
  }

  /** Hidden files, such as the {@code ._NAME.jar} that a Mac's copy adds, are left out. */
  private List<Path> jars() {
    try (Stream<Path> files = Files.list(folder.resolve("pytorch"))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("[^.].*\\.jar"))
          .sorted()
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }

  private static Path ownJar() {
    try {
      return Path.of(
          DjlNativesFolder.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException notAFile) {
      throw new RefusedException(
          "cannot find DJL's native libraries; name their folder with -Defferent.natives");
    }
  }
}
