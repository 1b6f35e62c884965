package org.efferent.engine.config;

import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** A factory configuration as it lies in Configuration Admin, which may be no valid entry. */
record StoredEntry(String type, String id, Map<String, Object> settings) {

  /** A profile's entries in order, by {@link #pid}. */
  static Map<String, StoredEntry> byPid(Profile profile) {
    Map<String, StoredEntry> all = new LinkedHashMap<>();
    for (Entry entry : profile.entries()) {
      all.put(entry.pid(), new StoredEntry(entry.type(), entry.id(), entry.settings()));
    }
    return all;
  }

  String pid() {
    return type + "~" + id;
  }

  /** The entry, or a refusal of its id. */
  Entry entry() {
    return new Entry(type, id, settings);
  }
}
