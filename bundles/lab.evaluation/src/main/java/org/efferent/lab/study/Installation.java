package org.efferent.lab.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The Efferent that is running, as a job must start it again.
 *
 * @param launcher the jar that Java was given, in a folder of the distribution
 * @param java the program and its options
 * @param home where state and plug-ins live
 */
public record Installation(Path launcher, List<String> java, Path home) {
  private static final String PLUG_INS = "plugins";

  /** The class archive is this computer's and this command's. */
  private static final String CLASS_ARCHIVE_OPTIONS =
      "-Defferent\\.archive.*|-XX:(SharedArchiveFile=.*|\\+RecordDynamicDumpInfo)";

  /** This process's. */
  public static Installation running(Path home) {
    List<String> java = new ArrayList<>();
    java.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches(CLASS_ARCHIVE_OPTIONS))
        .forEach(java::add);
    java.add("-Defferent.terminal=false");
    Path launcher = Path.of(System.getProperty("java.class.path")).toAbsolutePath().normalize();
    return new Installation(launcher, java, home);
  }

  /** A digest of all its code, plug-ins included, which tells two builds of one version apart. */
  public String build() throws IOException {
    ContentDigest digest = new ContentDigest().number(Runtime.version().feature());
    for (Path folder : List.of(folder().resolve("bundles"), home.resolve(PLUG_INS))) {
      for (Path jar : filesIn(folder, 1)) {
        if (jar.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
          addContents(jar, digest);
        }
      }
    }
    return digest.hex();
  }

  /** A jar lists a checksum for each entry, which spares reading a hundred megabytes. */
  private static void addContents(Path jar, ContentDigest digest) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .forEach(
              entry -> digest.text(entry.getName()).number(entry.getCrc()).number(entry.getSize()));
    } catch (ZipException noJar) {
      digest.file(jar);
    }
  }

  /** The command that starts a copy in this folder, which is made by rename if it is not there. */
  List<String> copiedTo(Path copy) throws IOException {
    if (!Files.isDirectory(copy)) {
      Path draft = copy.resolveSibling(copy.getFileName() + "-" + UUID.randomUUID());
      List<Path> files = new ArrayList<>(filesIn(launcher.resolveSibling(""), 1));
      // The native libraries that networks need lie in folders below the bundles.
      files.addAll(filesIn(folder().resolve("bundles"), Integer.MAX_VALUE));
      files.add(folder().resolve("framework.properties"));
      for (Path file : files) {
        Path target = draft.resolve(folder().relativize(file));
        Files.createDirectories(target.resolveSibling(""));
        Files.copy(file, target);
      }
      Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
    }
    List<String> command = new ArrayList<>(java);
    command.addAll(List.of("-jar", copy.resolve(folder().relativize(launcher)).toString()));
    return command;
  }

  private Path folder() {
    return launcher.resolveSibling("..").normalize();
  }

  private static List<Path> filesIn(Path folder, int depth) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
