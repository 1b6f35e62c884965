package org.efferent.runtime.live;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The ports of the pipelines that are running, as a file each. A file counts only while its process
 * holds a lock on it, which the system releases however that process ends.
 */
public final class RunningInstances {
  private static final Pattern RECORD = Pattern.compile("([0-9]{1,5})-[0-9]+");

  private final Path folder;

  /** Those of one home folder. */
  public RunningInstances(Path home) {
    folder = home.resolve("running");
  }

  /** Records this process's port until the result is closed. */
  Closeable record(int port) throws IOException {
    ports(); // Clears the records of earlier runs, so that they never pile up.
    String name = port + "-" + ProcessHandle.current().pid();
    Path draft = Files.createDirectories(folder).resolve(name + ".part");
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    channel.lock();
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    return () -> {
      channel.close();
      Files.deleteIfExists(folder.resolve(name));
    };
  }

  /** The ports of live instances, in order. Stale records are deleted. */
  public List<Integer> ports() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Integer> ports = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Matcher name = RECORD.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && isLive(file)) {
          ports.add(Integer.parseInt(name.group(1)));
        }
      }
    }
    return ports.stream().sorted().toList();
  }

  private static boolean isLive(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) == null) {
        return true;
      }
      Files.deleteIfExists(file);
      return false;
    } catch (NoSuchFileException gone) {
      return false;
    }
  }
}
