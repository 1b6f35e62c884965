package org.efferent.launcher;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Makes the archive of parsed classes that later starts map into memory (class-data sharing).
 *
 * <p>{@code start-java.sh} names a folder for this Java, installation and kind of command. A Java
 * that shares no classes refuses to start if it is told to record them, so the first start only
 * leaves a mark that it can. The second records, and writes the archive once its work is done.
 */
final class ClassArchive {
  static final String ARCHIVE = "classes.jsa";
  static final String CAN_RECORD = "can-record";
  static final int MAX_KEPT = 8;

  private static final String TRIED = "tried";

  /** Java ends with a failure if the disk fills while it writes an archive. */
  private static final long MIN_FREE_BYTES = 256L << 20;

  private final Path folder;

  /** Writes the loaded classes to a file. */
  @FunctionalInterface
  interface Dump {
    void to(Path file) throws IOException, JMException;
  }

  ClassArchive(Path folder) {
    this.folder = folder;
  }

  /** The archive that the start script found missing, if this Java could make it. */
  static Optional<ClassArchive> missing() {
    String folder = System.getProperty("efferent.archive");
    return folder != null && System.getProperty("java.vm.info", "").contains("sharing")
        ? Optional.of(new ClassArchive(Path.of(folder)))
        : Optional.empty();
  }

  /** Lets the next start record its classes. */
  void allowRecording() {
    try {
      if (!Files.exists(folder.resolve(TRIED))) {
        Files.write(Files.createDirectories(folder).resolve(CAN_RECORD), new byte[0]);
      }
    } catch (IOException readOnly) {
      // Every start is then as slow as this one, and no worse.
    }
  }

  /** Writes it if this start has recorded. All threads pause, so no device may be open. */
  void writeIfRecorded() {
    if (Boolean.getBoolean("efferent.archive.recording")
        && folder.toFile().getUsableSpace() > MIN_FREE_BYTES) {
      write(ClassArchive::dumpLoadedClasses);
    }
  }

  /** Only one process ever tries, so two cannot collide and a failure does not come again. */
  void write(Dump dump) {
    try {
      Files.createFile(folder.resolve(TRIED));
      Files.deleteIfExists(folder.resolve(CAN_RECORD));
      removeOldest();
      Path draft = folder.resolve("draft.jsa");
      try {
        dump.to(draft);
        // Java leaves it read-only.
        draft.toFile().setWritable(true);
        try (FileChannel written = FileChannel.open(draft, WRITE)) {
          written.force(true);
        }
        Files.move(draft, folder.resolve(ARCHIVE), ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | JMException | RuntimeException | LinkageError failed) {
      System.err.println("No class archive was written in " + folder + ": " + failed);
    }
  }

  /** Folders without an archive go first: they are of installations that were started once. */
  private void removeOldest() throws IOException {
    List<File> others;
    try (Stream<Path> all = Files.list(folder.resolveSibling(""))) {
      others =
          all.filter(other -> !other.equals(folder))
              .map(Path::toFile)
              .filter(other -> other.isDirectory() && other.getName().matches("[a-z]+-\\d+"))
              .sorted(Comparator.comparingLong(ClassArchive::writtenAt).reversed())
              .toList();
    }
    for (File old : others.subList(Math.min(MAX_KEPT - 1, others.size()), others.size())) {
      for (String name : List.of(ARCHIVE, "draft.jsa", CAN_RECORD, TRIED)) {
        new File(old, name).delete();
      }
      old.delete();
    }
  }

  private static long writtenAt(File folder) {
    return new File(folder, ARCHIVE).lastModified();
  }

  /** What {@code jcmd PID VM.cds dynamic_dump FILE} does. */
  private static void dumpLoadedClasses(Path file) throws JMException {
    ManagementFactory.getPlatformMBeanServer()
        .invoke(
            new ObjectName("com.sun.management:type=DiagnosticCommand"),
            "vmCds",
            new Object[] {new String[] {"dynamic_dump", "\"" + file + "\""}},
            new String[] {String[].class.getName()});
  }
}
