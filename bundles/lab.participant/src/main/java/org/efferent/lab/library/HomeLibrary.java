package org.efferent.lab.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.lab.RecordingSummary;
import org.efferent.lab.Shelves;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The library in the home folder. Each file is read once, on one thread, until it changes. */
@Component
public final class HomeLibrary implements Library {
  private static final int MAX_FILES = 5000;
  private static final long SETTLE_MS = 2000;
  private static final String MODEL = "model";
  private static final String OTHER = "other";
  private static final String RECORDING = "recording";
  private static final About WAITING = new Unread(true, "");
  private static final Pattern PAPERS =
      Pattern.compile(
          "(?is).*\\.(json|md|pdf|docx?|xlsx?|html?|xml|ya?ml|png|jpe?g|svg|atr|eeg|vmrk)");

  private final Recordings recordings;
  private final Shelves shelves;
  private final Executor reader;
  private final Map<Path, Known> cache = new ConcurrentHashMap<>();

  /** What a file held while it had a stamp. */
  private record Known(String stamp, About about) {}

  /** Called by the framework. */
  @Activate
  public HomeLibrary(@Reference Recordings recordings, BundleContext context) {
    this(
        recordings,
        new Shelves(Path.of(context.getProperty("efferent.home"))),
        new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), HomeLibrary::thread));
  }

  HomeLibrary(Recordings recordings, Shelves shelves, Executor reader) {
    this.recordings = recordings;
    this.shelves = shelves;
    this.reader = reader;
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "efferent-library");
    thread.setDaemon(true);
    return thread;
  }

  /** What is still queued finds itself unwanted. */
  @Deactivate
  void deactivate() {
    cache.clear();
  }

  @Override
  public List<String> participants() {
    return folders()
        .map(HomeLibrary::nameOf)
        .distinct()
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .toList();
  }

  @Override
  public List<Item> items(String participant) {
    if (cache.size() > 4 * MAX_FILES) {
      cache.clear();
    }
    return files(participant)
        .flatMap(file -> item(file).stream())
        .sorted(Comparator.comparing(Item::modified).reversed().thenComparing(Item::name))
        .toList();
  }

  /** It is picked from a listing, so no text of a request ever becomes part of a path. */
  @Override
  public Path find(String participant, String file) {
    Path found =
        files(participant)
            .filter(path -> String.valueOf(path.getFileName()).equals(file))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s has no file %s; choose one that the library lists",
                        Messages.quote(participant), Messages.quote(file)));
    String obstacle = obstacle(found);
    if (!obstacle.isEmpty()) {
      throw new RefusedException(obstacle).in(Messages.quote(file));
    }
    return found.toAbsolutePath();
  }

  private Stream<Path> folders() {
    return within(shelves.participants()).stream()
        .filter(shelves::holds)
        .filter(Files::isDirectory);
  }

  /** A folder made by hand may spell the same name in another way. */
  private Stream<Path> files(String participant) {
    String name = participant.isBlank() ? "" : nameOf(shelves.folder(participant));
    return folders().filter(folder -> nameOf(folder).equals(name)).flatMap(f -> within(f).stream());
  }

  private List<Path> within(Path folder) {
    if (!shelves.holds(folder)) {
      return List.of();
    }
    try (Stream<Path> listed = Files.list(folder)) {
      List<Path> paths =
          listed
              .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
              .limit(MAX_FILES + 1)
              .toList();
      if (paths.size() > MAX_FILES) {
        throw new RefusedException("%s holds over %d files; move some out", folder, MAX_FILES);
      }
      return paths;
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s: cannot list it (%s); check the home folder", folder, Messages.cause(unreadable));
    }
  }

  private String obstacle(Path file) {
    if (!shelves.holds(file)) {
      return "it is a link that leads out of the home folder, or nowhere; copy the file here";
    }
    return Files.isRegularFile(file) ? "" : "it is not a file; move a folder's files up beside it";
  }

  private Optional<Item> item(Path file) {
    String name = String.valueOf(file.getFileName());
    String kind = kindOf(file, name);
    String obstacle = obstacle(file);
    try {
      BasicFileAttributes stat =
          obstacle.isEmpty()
              ? Files.readAttributes(file, BasicFileAttributes.class)
              : Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      About about =
          kind.equals(OTHER) || !obstacle.isEmpty()
              ? new Unread(false, obstacle)
              : about(file, kind, stat);
      String modified =
          stat.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS).toString();
      String location = obstacle.isEmpty() ? file.toAbsolutePath().toString() : "";
      return Optional.of(
          new Item(name, location, nameOf(file), kind, stat.size(), modified, about));
    } catch (IOException goneMeanwhile) {
      return Optional.empty();
    }
  }

  private static String kindOf(Path file, String name) {
    if (name.toLowerCase(Locale.ROOT).endsWith("." + MODEL)) {
      return MODEL;
    }
    boolean headed =
        name.endsWith(".dat")
            && Files.exists(file.resolveSibling(name.replaceFirst("dat$", "hea")));
    return headed || PAPERS.matcher(name).matches() ? OTHER : RECORDING;
  }

  private About about(Path file, String kind, BasicFileAttributes stat) throws IOException {
    Optional<Path> described =
        Optional.of(String.valueOf(file.getFileName()))
            .map(
                name ->
                    name.replaceFirst(
                        "[^.]*$", kind.equals(MODEL) ? "calibration.json" : "provenance.json"))
            .map(file::resolveSibling)
            .filter(beside -> obstacle(beside).isEmpty());
    String stamp =
        stat.size()
            + " "
            + stat.lastModifiedTime()
            + (described.isEmpty() ? "" : " " + Files.getLastModifiedTime(described.get()));
    Known known = cache.get(file);
    if (known != null && known.stamp.equals(stamp)) {
      return known.about;
    }
    long ageMs = System.currentTimeMillis() - stat.lastModifiedTime().toMillis();
    if (kind.equals(RECORDING) && Math.abs(ageMs) < SETTLE_MS) {
      // It may still be growing, and would then be read again for every listing.
      return WAITING;
    }
    Known waiting = new Known(stamp, WAITING);
    cache.put(file, waiting);
    reader.execute(
        () -> {
          if (waiting.equals(cache.get(file))) {
            cache.replace(file, waiting, new Known(stamp, read(file, kind, described)));
          }
        });
    return cache.getOrDefault(file, waiting).about;
  }

  private About read(Path file, String kind, Optional<Path> described) {
    try {
      if (kind.equals(MODEL)) {
        return ModelOrigins.read(file, described);
      }
      RecordingSummary all =
          RecordingSummary.of(recordings.openAll(file, Hints.NONE), Progress.NONE);
      return new Contents(
          all.format(),
          all.takes(),
          all.seconds(),
          all.channels().size(),
          all.rate(),
          all.labels().stream().limit(ModelOrigins.MAX_NAMES).toList(),
          all.targets().stream().limit(ModelOrigins.MAX_NAMES).toList(),
          described.map(json -> ModelOrigins.beside(json, "provenance")).orElse(Map.of()));
    } catch (RuntimeException | OutOfMemoryError damaged) {
      return new Unread(false, Messages.cause(damaged).replace(file.toString(), nameOf(file)));
    }
  }

  private static String nameOf(Path path) {
    return Shelves.shownName(path);
  }
}
