package org.efferent.packager.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.support.Messages;

/** A package that appears whole or not at all: it is written beside its place, then renamed. */
final class PackageDraft implements AutoCloseable {
  private static final String FORMAT = "# efferent-package ";
  private static final List<String> UNLISTED =
      List.of(PackageFolder.MANIFEST, PackageFolder.PROFILE, "efferent.service");

  private final Path target;
  private final Path folder;
  private final Map<String, String> checksums = new TreeMap<>();
  private long bytes;

  /** Starts a draft, or refuses a place that holds anything but an earlier package. */
  PackageDraft(Path out) throws IOException {
    target = Files.exists(out) ? out.toRealPath() : out.toAbsolutePath().normalize();
    requireReplaceable();
    folder = target.resolveSibling(".efferent-" + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(folder);
    } catch (IOException unwritable) {
      throw Messages.unwritable(out, unwritable, "choose another --out");
    }
  }

  /** A name that any file system, shell and locale can take. */
  static String plain(String name) {
    return name.replaceAll("[^A-Za-z0-9._-]", "_");
  }

  Path folder() {
    return folder;
  }

  /** Copies a file, or a folder with all in it. */
  void copy(Path source, String name) throws IOException {
    if (Files.isDirectory(source)) {
      try (Stream<Path> files = Files.list(source)) {
        for (Path file : files.toList()) {
          copy(file, name + "/" + file.getFileName());
        }
      }
    } else {
      try (InputStream in = Files.newInputStream(source)) {
        add(name, in);
      }
    }
  }

  void write(String name, String text) throws IOException {
    add(name, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  /** Writes the manifest of the files so far, in a form that {@code sha256sum -c} reads too. */
  void seal(List<String> versions) throws IOException {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(FORMAT + 1).add("# made " + Instant.now()).add("# id " + UUID.randomUUID());
    versions.forEach(version -> lines.add("# " + version));
    checksums.forEach((name, checksum) -> lines.add(checksum + "  " + name));
    write(PackageFolder.MANIFEST, lines.toString());
  }

  /** Puts the draft in its place, and gives its size in bytes. */
  long commit() throws IOException {
    requireReplaceable();
    Path old = folder.resolveSibling(folder.getFileName() + ".old");
    boolean replacing = Files.exists(target);
    if (replacing) {
      Files.move(target, old, ATOMIC_MOVE);
    }
    try {
      Files.move(folder, target, ATOMIC_MOVE);
    } catch (IOException failure) {
      if (replacing) {
        Files.move(old, target, ATOMIC_MOVE);
      }
      throw failure;
    }
    delete(old);
    return bytes;
  }

  @Override
  public void close() throws IOException {
    delete(folder);
  }

  private void add(String name, InputStream in) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      bytes += Files.copy(new DigestInputStream(in, digest), file);
      checksums.put(name, HexFormat.of().formatHex(digest.digest()));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }

  /** Someone may have recorded into an earlier package, so each file must be the package's own. */
  private void requireReplaceable() throws IOException {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    List<String> own = ownFiles();
    try (Stream<Path> files = Files.walk(target)) {
      Optional<Path> foreign =
          files
              .filter(file -> !file.equals(target) || !Files.isDirectory(file))
              .filter(file -> !isAmong(own, target.relativize(file).toString().replace('\\', '/')))
              .findFirst();
      if (foreign.isPresent()) {
        throw new RefusedException(
            "%s is no part of a package, and would be lost; move it, or choose another --out",
            foreign.get());
      }
    }
    Path profile = target.resolve(PackageFolder.PROFILE);
    Path original = target.resolve(PackageFolder.ORIGINAL);
    if (Files.exists(profile)
        && !(Files.exists(original) && Files.mismatch(profile, original) < 0)) {
      throw new RefusedException(
          "%s has been edited, and would be lost; move it, or choose another --out", profile);
    }
  }

  private static boolean isAmong(List<String> own, String name) {
    return own.stream().anyMatch(file -> file.equals(name) || file.startsWith(name + "/"));
  }

  private List<String> ownFiles() throws IOException {
    Path manifest = target.resolve(PackageFolder.MANIFEST);
    List<String> lines =
        Files.isRegularFile(manifest) ? Files.readAllLines(manifest, ISO_8859_1) : List.of();
    if (lines.isEmpty() || !lines.get(0).startsWith(FORMAT)) {
      return List.of();
    }
    Stream<String> listed = lines.stream().map(line -> line.replaceFirst("^\\p{XDigit}+ +", ""));
    return Stream.concat(UNLISTED.stream(), listed).toList();
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> files = Files.walk(tree)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
