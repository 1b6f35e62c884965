package org.efferent.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds a package against its manifest. */
final class PackageChecksums {
  private static final String FORMAT = "# efferent-package 1";
  private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64}) {2}(\\P{Cc}+)");
  private static final String FIX = "; copy the package again, or make a new one";

  private PackageChecksums() {}

  /** What is wrong with the first file that is not as it was packaged, and the fix. */
  static Optional<String> damageIn(Path folder) throws IOException {
    Path manifest = folder.resolve("manifest.txt");
    if (!Files.isRegularFile(manifest)) {
      return Optional.of(manifest + " is missing" + FIX);
    }
    List<String> lines = new String(Files.readAllBytes(manifest), UTF_8).lines().toList();
    if (lines.indexOf(FORMAT) != 0) {
      return Optional.of(manifest + " is damaged, or of a later version" + FIX);
    }
    Set<Path> listed = new HashSet<>();
    for (String line : lines.stream().filter(text -> !text.startsWith("#")).toList()) {
      Matcher entry = LINE.matcher(line);
      if (!entry.matches()) {
        return Optional.of(manifest + " is damaged" + FIX);
      }
      Path file = folder.resolve(entry.group(2));
      if (!Files.isRegularFile(file)) {
        return Optional.of(file + " is missing" + FIX);
      }
      if (!sha256(file).equals(entry.group(1))) {
        return Optional.of(file + " is damaged or changed" + FIX);
      }
      listed.add(file);
    }
    return Distribution.jarsIn(folder).stream()
        .filter(file -> !listed.contains(file))
        .findFirst()
        .map(file -> file + " is not in the manifest; remove it, or make a new package");
  }

  private static String sha256(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }
}
