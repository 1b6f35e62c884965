package org.efferent.plugins.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * A whole, undamaged bundle.
 *
 * @param stamp the user's file
 * @param copy ours, which nobody writes to
 * @param name its symbolic name
 */
record PluginJar(FileStamp stamp, Path copy, String name, Version version) {
  /** The highest version first, and of equal ones the file written last. */
  static final Comparator<PluginJar> BEST_FIRST =
      Comparator.comparing(PluginJar::version)
          .thenComparing(jar -> jar.stamp().modified())
          .reversed();

  private static final int MAX_MB = 1024;
  private static final long MAX_BYTES = (long) MAX_MB << 20;

  /** Copies a file and checks the copy, or refuses it. */
  static PluginJar read(FileStamp stamp, Path copy) {
    try {
      if (!Files.isRegularFile(stamp.file())) {
        throw new RefusedException("it is not a file; put the jar itself there");
      }
      requireSmall(stamp.size());
      Files.copy(stamp.file(), copy, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      throw new RefusedException("it cannot be read (%s); copy it again", Messages.cause(failure));
    }
    try (JarFile jar = new JarFile(copy.toFile(), false)) {
      checkEntries(jar);
      Manifest manifest = jar.getManifest();
      return of(stamp, copy, manifest == null ? new Attributes() : manifest.getMainAttributes());
    } catch (IOException | IllegalArgumentException damage) {
      throw new RefusedException(
          "it is half copied, damaged or no jar (%s); copy it again", Messages.cause(damage));
    }
  }

  private static PluginJar of(FileStamp stamp, Path copy, Attributes headers) {
    String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
    if (name == null) {
      throw new RefusedException(
          "it is not an OSGi bundle; build it with bnd, as a project from `efferent new-plugin` is");
    }
    if (headers.getValue(Constants.FRAGMENT_HOST) != null) {
      throw new RefusedException(
          "it is a fragment, which would change another bundle; build it without Fragment-Host");
    }
    Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
    return new PluginJar(stamp, copy, name.replaceFirst(";.*", "").strip(), version);
  }

  /** Java reads a jar without its checksums, and would meet the damage only on loading a class. */
  private static void checkEntries(JarFile jar) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (JarEntry entry : Collections.list(jar.entries())) {
      CRC32 sum = new CRC32();
      try (InputStream in = jar.getInputStream(entry)) {
        for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
          sum.update(buffer, 0, n);
          total += n;
          requireSmall(total);
        }
      }
      if (sum.getValue() != entry.getCrc()) {
        throw new IOException("wrong checksum in " + Messages.quote(entry.getName()));
      }
    }
  }

  private static void requireSmall(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new RefusedException("it holds more than %d MB; make it smaller", MAX_MB);
    }
  }

  Path file() {
    return stamp.file();
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
