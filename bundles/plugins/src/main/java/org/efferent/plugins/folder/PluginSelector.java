package org.efferent.plugins.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;

/** Decides which of a folder's jars run: for each bundle, the best that works. */
final class PluginSelector {
  private final BundleInstaller installer;
  private final Path copies;
  private final BiConsumer<Bundle, Bundle> handOver;
  private final Map<String, Running> running = new TreeMap<>();
  private final Map<Path, String> problems = new TreeMap<>();

  private record Running(PluginJar jar, Bundle bundle) {}

  /**
   * A folder of which nothing runs yet.
   *
   * @param copies an empty folder for scratch files
   * @param handOver moves the users of an old bundle to its successor while both run, or refuses
   */
  PluginSelector(BundleInstaller installer, Path copies, BiConsumer<Bundle, Bundle> handOver) {
    this.installer = installer;
    this.copies = copies;
    this.handOver = handOver;
  }

  /**
   * Brings the framework in step with a listing.
   *
   * @param changes is told of each plug-in that starts or goes
   * @return a line for each jar that is not used
   */
  List<String> follow(List<FileStamp> listing, Consumer<String> changes) throws IOException {
    problems.clear();
    try {
      Map<String, List<PluginJar>> rivals = read(listing);
      // One plug-in may need another, so those that failed are tried again after any change.
      for (int round = 0, changed = 1; changed > 0 && round <= listing.size() + 1; round++) {
        changed = 0;
        for (List<PluginJar> jars : rivals.values()) {
          changed += choose(jars, changes) ? 1 : 0;
        }
        for (Running old : List.copyOf(running.values())) {
          if (isGone(old, rivals) || old.bundle().getState() <= Bundle.INSTALLED) {
            running.remove(old.jar().name());
            installer.remove(old.bundle());
            changes.accept("Removed the plug-in " + old.jar());
            changed++;
          }
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(copies)) {
        for (Path copy : files.toList()) {
          Files.delete(copy);
        }
      }
    }
    return problems.entrySet().stream().map(e -> e.getKey() + ": " + e.getValue()).toList();
  }

  /** A plug-in whose file was written over with a bad one stays. */
  private boolean isGone(Running old, Map<String, List<PluginJar>> rivals) {
    return !rivals.containsKey(old.jar().name()) && !problems.containsKey(old.jar().file());
  }

  /** The sound jars by bundle, best first. */
  private Map<String, List<PluginJar>> read(List<FileStamp> listing) {

    Map<String, List<PluginJar>> rivals = new TreeMap<>();
    for (int i = 0; i < listing.size(); i++) {
      FileStamp stamp = listing.get(i);
      try {
        PluginJar jar = PluginJar.read(stamp, copies.resolve(i + ".jar"));
        rivals.computeIfAbsent(jar.name(), name -> new ArrayList<>()).add(jar);
      } catch (RefusedException refusal) {
        Running old =
            running.values().stream()
                .filter(one -> one.jar().file().equals(stamp.file()))
                .findFirst()
                .orElse(null);
        refuse(stamp.file(), refusal, old);
      }
    }
    rivals.values().forEach(jars -> jars.sort(PluginJar.BEST_FIRST));
    return rivals;
  }

  /** Runs the first of one bundle's jars that works, and says whether that changed anything. */
  private boolean choose(List<PluginJar> jars, Consumer<String> changes) {
    Running old = running.get(jars.get(0).name());
    for (int i = 0; i < jars.size(); i++) {
      PluginJar jar = jars.get(i);
      boolean runs = old != null && old.jar().stamp().equals(jar.stamp());
      try {
        if (!runs && !outranks(old, jar)) {
          replace(old, jar);
          changes.accept((old == null ? "Started the plug-in " : "Updated the plug-in to ") + jar);
          passOver(jars.subList(i + 1, jars.size()), jar);
          return true;
        }
        if (old != null) {
          passOver(jars.subList(runs ? i + 1 : i, jars.size()), old.jar());
        }
        return false;
      } catch (RefusedException refusal) {
        refuse(jar.file(), refusal, old);
      }
    }
    return false;
  }

  /** A bad copy over the running version is no reason to go back to an earlier one. */
  private boolean outranks(@Nullable Running old, PluginJar other) {
    return old != null
        && !old.jar().file().equals(other.file())
        && problems.containsKey(old.jar().file())
        && PluginJar.BEST_FIRST.compare(old.jar(), other) < 0;
  }

  private void replace(@Nullable Running old, PluginJar jar) {
    Bundle bundle = installer.start(jar);
    if (old != null) {
      try {
        handOver.accept(old.bundle(), bundle);
      } catch (RuntimeException refusal) {
        installer.remove(bundle);
        throw refusal;
      }
      installer.remove(old.bundle());
    }
    running.put(jar.name(), new Running(jar, bundle));
    problems.remove(jar.file());
  }

  private void passOver(List<PluginJar> others, PluginJar chosen) {
    for (PluginJar other : others) {
      problems.put(
          other.file(),
          "it is not used, as %s from %s is later; remove one of the two"
              .formatted(chosen, chosen.file().getFileName()));
    }
  }

  private void refuse(Path file, RefusedException refusal, @Nullable Running old) {
    problems.put(file, refusal.getMessage() + (old == null ? "" : " (" + old.jar() + " runs on)"));
  }
}
