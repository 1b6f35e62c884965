package org.efferent.engine.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Profile;
import org.jspecify.annotations.Nullable;

/**
 * What one update or deletion in Configuration Admin did to one configuration.
 *
 * @param before null if it was added
 * @param after null if it was deleted
 */
record ConfigurationEdit(String pid, @Nullable StoredEntry before, @Nullable StoredEntry after) {

  /** A profile with some edits made in order, or a refusal. */
  static Profile apply(List<ConfigurationEdit> edits, Profile profile) {
    Map<String, StoredEntry> entries = StoredEntry.byPid(profile);
    edits.forEach(edit -> edit.applyTo(entries));
    return new Profile(entries.values().stream().map(StoredEntry::entry).toList());
  }

  /** Makes the same edit elsewhere. Settings that it left alone stay as they are there. */
  void applyTo(Map<String, StoredEntry> entries) {
    StoredEntry current = entries.get(pid);
    if (after == null) {
      entries.remove(pid);
    } else if (before == null || current == null) {
      entries.put(pid, after);
    } else {
      Map<String, Object> settings = new LinkedHashMap<>(current.settings());
      settings.keySet().removeIf(k -> isIn(before, k) && !isIn(after, k));
      Map<String, Object> changed = new LinkedHashMap<>(after.settings());
      changed.entrySet().removeAll(before.settings().entrySet());
      settings.putAll(changed);
      entries.put(pid, new StoredEntry(current.type(), current.id(), settings));
    }
  }

  private static boolean isIn(@Nullable StoredEntry entry, String key) {
    return entry != null && entry.settings().containsKey(key);
  }
}
