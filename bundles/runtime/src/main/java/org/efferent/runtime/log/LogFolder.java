package org.efferent.runtime.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.runtime.EventHistory;
import org.efferent.runtime.LoggedEvent;
import org.efferent.support.Messages;

/** The event log's folder. Each run writes files of its own, so runs never wait for each other. */
public final class LogFolder {
  static final int MAX_FILE_BYTES = 256 << 10;
  static final int MAX_BYTES = 8 << 20;
  static final int MAX_FILES = 1000;

  private static final Pattern NAME =
      Pattern.compile("\\d{8}-\\d{6}-\\d+(\\.\\d+\\.jsonl|\\.alive)");
  private static final String KILLED =
      "the run was last alive now, and never logged its end: it was killed, crashed or lost power";

  private final Path folder;

  private record Item(Path path, long modifiedMs, long bytes) {
    boolean isMarker() {
      return path.toString().endsWith(RunMarker.SUFFIX);
    }

    String run() {
      return String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    }
  }

  /** The log of a home folder. */
  public LogFolder(Path home) {
    folder = home.resolve("log");
  }

  Path path() {
    return folder;
  }

  /** The newest events of all runs, up to a number. */
  public EventHistory read(int last) throws IOException {
    List<LoggedEvent> events = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    Map<String, Instant> latest = new HashMap<>();
    List<Item> items = newestFirst();
    for (Item item : items.stream().filter(item -> !item.isMarker()).toList()) {
      if (events.size() >= last && endsBefore(item, events, last)) {
        break;
      }
      List<LoggedEvent> inFile = readFile(item.path(), notices);
      inFile.forEach(event -> latest.merge(item.run(), event.time(), LogFolder::later));
      events.addAll(0, inFile);
    }
    for (Item marker : items.stream().filter(Item::isMarker).toList()) {
      try {
        RunMarker.killedAt(marker.path())
            .map(time -> later(time, latest.getOrDefault(marker.run(), time)))
            .map(time -> new LoggedEvent(time, "killed", KILLED, Map.of("run", marker.run())))
            .ifPresent(events::add);
      } catch (IOException unreadable) {
        notices.add(cannotRead(marker.path(), unreadable));
      }
    }
    events.sort(Comparator.comparing(LoggedEvent::time));
    return new EventHistory(
        List.copyOf(events.subList(Math.max(0, events.size() - last), events.size())), notices);
  }

  /** Deletes the oldest files, until there is room for one more. */
  void prune() throws IOException {
    long bytes = MAX_FILE_BYTES;
    int files = 1;
    for (Item item : newestFirst()) {
      bytes += item.bytes();
      files++;
      if ((bytes > MAX_BYTES || files > MAX_FILES)
          && (!item.isMarker() || RunMarker.killedAt(item.path()).isPresent())) {
        Files.deleteIfExists(item.path());
      }
    }
  }

  /** Whether a file was last written before all of the newest events. It sorts them. */
  private static boolean endsBefore(Item item, List<LoggedEvent> events, int last) {
    events.sort(Comparator.comparing(LoggedEvent::time));
    // Some file systems keep times to two seconds.
    return item.modifiedMs() + 2000 < events.get(events.size() - last).time().toEpochMilli();
  }

  private static List<LoggedEvent> readFile(Path file, List<String> notices) {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(MAX_BYTES), UTF_8);
    } catch (NoSuchFileException pruned) {
      return List.of();
    } catch (IOException unreadable) {
      notices.add(cannotRead(file, unreadable));
      return List.of();
    }
    // A last line with no end is still being written, or was cut off with its run.
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    List<LoggedEvent> events =
        lines.stream().map(LineFormat::parse).flatMap(Optional::stream).toList();
    if (events.size() < lines.size()) {
      notices.add(
          "%s: left out %d of its lines, which are damaged or from a later Efferent"
              .formatted(file, lines.size() - events.size()));
    }
    return events;
  }

  private List<Item> newestFirst() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(Path::toFile)
          .filter(file -> NAME.matcher(file.getName()).matches())
          .filter(File::isFile)
          .map(file -> new Item(file.toPath(), file.lastModified(), file.length()))
          .sorted(Comparator.comparingLong(Item::modifiedMs).thenComparing(Item::path).reversed())
          .toList();
    }
  }

  private static String cannotRead(Path file, IOException failure) {
    return "%s: cannot read it (%s); check its permissions"
        .formatted(file, Messages.cause(failure));
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
