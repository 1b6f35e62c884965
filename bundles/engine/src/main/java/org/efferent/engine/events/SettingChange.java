package org.efferent.engine.events;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.efferent.api.RefusedException;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/**
 * One difference between two profiles, with no secret in it.
 *
 * @param setting {@code ID.KEY}, or the id of an entry that came, went or changed its type
 * @param from the old value; empty if there was none
 * @param to the new value; empty if there is none
 */
record SettingChange(String setting, String from, String to) {

  /** Every difference. A setting that was left out counts as its default. */
  static List<SettingChange> between(Profile before, Profile after, Catalog catalog) {
    List<SettingChange> changes = new ArrayList<>();
    for (Entry entry : after.entries()) {
      Optional<Entry> old = before.find(entry.id());
      if (old.isEmpty() || !old.get().type().equals(entry.type())) {
        changes.add(
            new SettingChange(
                entry.id(), old.map(SettingChange::describe).orElse(""), describe(entry)));
      } else if (!old.get().equals(entry)) {
        changes.addAll(settings(entry.id(), values(old.get(), catalog), values(entry, catalog)));
      }
    }
    for (Entry gone : before.entries()) {
      if (after.find(gone.id()).isEmpty()) {
        changes.add(new SettingChange(gone.id(), describe(gone), ""));
      }
    }
    return changes;
  }

  String text() {
    if (from.isEmpty()) {
      return setting + " is " + to;
    }
    return to.isEmpty()
        ? setting + " is removed; it was " + from
        : setting + " from " + from + " to " + to;
  }

  Map<String, String> fields(FrontEnd frontEnd) {
    return Map.of("by", frontEnd.words(), "setting", setting, "from", from, "to", to);
  }

  private static List<SettingChange> settings(
      String id, Map<String, Object> before, Map<String, Object> after) {
    Set<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(after.keySet());
    List<SettingChange> changes = new ArrayList<>();
    for (String key : keys) {
      String from = text(before.getOrDefault(key, ""));
      String to = text(after.getOrDefault(key, ""));
      if (!from.equals(to)) {
        changes.add(
            new SettingChange(id + "." + key, Secrets.hide(key, from), Secrets.hide(key, to)));
      }
    }
    return changes;
  }

  private static Map<String, Object> values(Entry entry, Catalog catalog) {
    try {
      return catalog.type(entry.type()).complete(entry.settings());
    } catch (RefusedException withdrawn) {
      return entry.settings();
    }
  }

  private static String describe(Entry entry) {
    StringBuilder text = new StringBuilder(entry.type());
    entry
        .settings()
        .forEach((key, value) -> text.append(" " + key + "=" + Secrets.hide(key, text(value))));
    return text.toString();
  }

  private static String text(Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(SettingChange::text).collect(joining(","));
    }
    return value instanceof Number ? value.toString().replaceFirst("\\.0$", "") : value.toString();
  }
}
