package org.efferent.engine.config;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Dictionary;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * A profile as it lies in Configuration Admin, one factory configuration an entry, and the edits
 * that others have made there. Its lock is never held while a change is prepared.
 */
final class Configurations {
  private static final String ANY_BUNDLE = "?";

  private final ConfigurationAdmin admin;
  private final Predicate<String> isStageType;
  private final List<ConfigurationEdit> waiting = new ArrayList<>();
  private final Map<String, StoredEntry> seen = new LinkedHashMap<>();
  private boolean writing;

  Configurations(ConfigurationAdmin admin, Predicate<String> isStageType) {
    this.admin = admin;
    this.isStageType = isStageType;
  }

  /** Notes what has been edited since the last look, and tells whether any edit waits. */
  synchronized boolean look() {
    if (writing) {
      return false;
    }
    Map<String, StoredEntry> now = new LinkedHashMap<>();
    list().forEach((pid, stored) -> read(stored).ifPresent(entry -> now.put(pid, entry)));
    Set<String> pids = new LinkedHashSet<>(seen.keySet());
    pids.addAll(now.keySet());
    for (String pid : pids) {
      if (!Objects.equals(seen.get(pid), now.get(pid))) {
        waiting.add(new ConfigurationEdit(pid, seen.get(pid), now.get(pid)));
      }
    }
    seen.clear();
    seen.putAll(now);
    return !waiting.isEmpty();
  }

  /** Hands over the edits that wait, oldest first. */
  synchronized List<ConfigurationEdit> take() {
    look();
    List<ConfigurationEdit> edits = List.copyOf(waiting);
    waiting.clear();
    return edits;
  }

  /** Makes all that is there count as newly added. */
  synchronized void forget() {
    seen.clear();
    waiting.clear();
  }

  /** Drops the edits that wait for the entries of a first profile, which takes their place. */
  synchronized void supersede(Profile first) {
    look();
    Set<String> pids = StoredEntry.byPid(first).keySet();
    waiting.removeIf(edit -> pids.contains(edit.pid()));
  }

  /** Makes it hold what runs and the edits that still wait, so undoing any that were refused. */
  synchronized void show(Profile running) {
    look();
    Map<String, StoredEntry> wanted = StoredEntry.byPid(running);
    waiting.forEach(edit -> edit.applyTo(wanted));
    writing = true;
    try {
      write(wanted);
    } catch (IOException unwritable) {
      throw unavailable(unwritable);
    } finally {
      writing = false;
    }
  }

  private void write(Map<String, StoredEntry> wanted) throws IOException {
    Map<String, Configuration> stored = list();
    for (Map.Entry<String, Configuration> one : stored.entrySet()) {
      if (seen.containsKey(one.getKey()) && !wanted.containsKey(one.getKey())) {
        one.getValue().delete();
        seen.remove(one.getKey());
      }
    }
    for (StoredEntry entry : wanted.values()) {
      if (!entry.equals(seen.get(entry.pid()))) {
        Configuration configuration = stored.get(entry.pid());
        if (configuration == null) {
          configuration = admin.getFactoryConfiguration(entry.type(), entry.id(), ANY_BUNDLE);
        }
        configuration.update(FrameworkUtil.asDictionary(entry.entry().properties()));
        seen.put(entry.pid(), entry);
      }
    }
  }

  private Map<String, Configuration> list() {
    try {
      Configuration[] all = admin.listConfigurations("(service.factoryPid=*)");
      Map<String, Configuration> stages = new LinkedHashMap<>();
      for (Configuration one : Objects.requireNonNullElse(all, new Configuration[0])) {
        unlessDeleted(() -> one.getFactoryPid() + "~" + id(one))
            .filter(pid -> seen.containsKey(pid) || isStageType.test(pid.split("~", 2)[0]))
            .ifPresent(pid -> stages.put(pid, one));
      }
      return stages;
    } catch (IOException | InvalidSyntaxException unreadable) {
      throw unavailable(unreadable);
    }
  }

  private static Optional<StoredEntry> read(Configuration stored) {
    return unlessDeleted(
        () -> new StoredEntry(stored.getFactoryPid(), id(stored), settings(stored)));
  }

  /** Another thread may delete a configuration at any time after it was listed. */
  private static <T> Optional<T> unlessDeleted(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (IllegalStateException deleted) {
      return Optional.empty();
    }
  }

  /** The name after the tilde, or the one made up for a configuration added in the Web Console. */
  private static String id(Configuration configuration) {
    return configuration.getPid().substring(configuration.getFactoryPid().length() + 1);
  }

  private static Map<String, Object> settings(Configuration stored) {
    Dictionary<String, Object> properties = stored.getProperties();
    Map<String, Object> settings = new LinkedHashMap<>();
    for (String key : Collections.list(properties.keys())) {
      Object value = properties.get(key);
      if (value != null && !key.matches("(service\\.|felix\\.|org\\.apache\\.felix\\.|[:_.]).*")) {
        settings.put(key, plain(value));
      }
    }
    return settings;
  }

  private static Object plain(Object value) {
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    return value instanceof Collection<?> items ? List.copyOf(items) : value;
  }

  private static RefusedException unavailable(Exception cause) {
    return new RefusedException(
        "Configuration Admin cannot keep the configuration (%s); free some disk space",
        Messages.cause(cause));
  }
}
