package org.efferent.engine.osgi;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** A profile as it lies in Configuration Admin: one factory configuration an entry. */
final class Configurations {
  private static final String ANY_BUNDLE = "?";

  private final ConfigurationAdmin admin;
  private final Predicate<String> isStageType;

  Configurations(ConfigurationAdmin admin, Predicate<String> isStageType) {
    this.admin = admin;
    this.isStageType = isStageType;
  }

  /** What is there now, with entries and keys in the order of a profile that went before. */
  Profile read(Profile before) {
    List<String> order = before.entries().stream().map(Entry::id).toList();
    return new Profile(
        list().stream()
            .map(c -> new Entry(c.getFactoryPid(), id(c), settings(c, before.find(id(c)))))
            .sorted(Comparator.comparingLong(e -> Integer.toUnsignedLong(order.indexOf(e.id()))))
            .toList());
  }

  /** Makes the edits that turn one profile into another. */
  void write(Profile from, Profile to) {
    try {
      Map<String, Configuration> stored = new LinkedHashMap<>();
      list().forEach(c -> stored.put(c.getFactoryPid() + "~" + id(c), c));
      for (Entry gone : from.entries()) {
        Configuration configuration = stored.get(gone.pid());
        if (configuration != null
            && to.entries().stream().noneMatch(kept -> kept.pid().equals(gone.pid()))) {
          configuration.delete();
        }
      }
      for (Entry entry : to.entries()) {
        if (!from.entries().contains(entry)) {
          update(stored.get(entry.pid()), entry);
        }
      }
    } catch (IOException unwritable) {
      throw unavailable(unwritable);
    }
  }

  /** Makes it hold exactly a profile, whatever it holds now. */
  void restore(Profile profile) {
    try {
      List<Entry> intact = new ArrayList<>();
      for (Configuration stored : list()) {
        Optional<Entry> entry =
            profile.find(id(stored)).filter(e -> e.type().equals(stored.getFactoryPid()));
        if (entry.isEmpty()) {
          stored.delete();
        } else if (settings(stored, entry).equals(entry.get().settings())) {
          intact.add(entry.get());
        }
      }
      write(new Profile(intact), profile);
    } catch (IOException unwritable) {
      throw unavailable(unwritable);
    }
  }

  private void update(@Nullable Configuration stored, Entry entry) throws IOException {

    Configuration configuration =
        stored != null
            ? stored
            : admin.getFactoryConfiguration(entry.type(), entry.id(), ANY_BUNDLE);
    configuration.update(FrameworkUtil.asDictionary(entry.properties()));
  }

  private List<Configuration> list() {
    try {
      Configuration[] all = admin.listConfigurations("(service.factoryPid=*)");
      return all == null
          ? List.of()
          : List.of(all).stream().filter(c -> isStageType.test(c.getFactoryPid())).toList();
    } catch (IOException | InvalidSyntaxException unreadable) {
      throw unavailable(unreadable);
    }
  }

  /** The name after the tilde, or the one made up for a configuration added in the Web Console. */
  private static String id(Configuration configuration) {
    return configuration.getPid().substring(configuration.getFactoryPid().length() + 1);
  }

  private static Map<String, Object> settings(Configuration stored, Optional<Entry> before) {
    Dictionary<String, Object> properties = stored.getProperties();
    List<String> keys = new ArrayList<>(before.map(e -> e.settings().keySet()).orElse(Set.of()));
    keys.addAll(Collections.list(properties.keys()));
    Map<String, Object> settings = new LinkedHashMap<>();
    for (String key : keys) {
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
        Words.cause(cause));
  }
}
