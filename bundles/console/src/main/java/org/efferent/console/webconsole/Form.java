package org.efferent.console.webconsole;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;

/** The fields of a saved form, which the Web Console is about to store. */
final class Form {
  private final Map<String, Object> fields;

  Form(Map<String, Object> fields) {
    this.fields = fields;
  }

  /** An entry with the fields that the user changed. A form sends all the others too. */
  Entry applyTo(Entry entry, Catalog catalog) {
    try {
      StageType type = catalog.type(entry.type());
      Map<String, Object> running = type.complete(entry.settings());
      Map<String, Object> changes = new HashMap<>(type.complete(values()));
      for (Setting setting : type.settings()) {
        Object saved = changes.get(setting.key());
        if (saved != null && same(setting, saved, running.getOrDefault(setting.key(), saved))) {
          changes.remove(setting.key());
        }
      }
      return entry.merge(changes);
    } catch (RefusedException refused) {
      throw refused.in(entry.id());
    }
  }

  /** Replaces the fields with an entry's settings, so that storing them changes nothing more. */
  void show(Entry entry) {
    fields.clear();
    fields.putAll(entry.properties());
  }

  private Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    fields.forEach((key, field) -> values.put(key, typed(field)));
    values.keySet().removeIf(key -> key.startsWith("service."));
    return values;
  }

  /** A list's rows are joined, so that blank rows and rows with commas read as in {@code --set}. */
  private static Object typed(Object field) {
    if (field.getClass().isArray()) {
      return typed(
          IntStream.range(0, Array.getLength(field)).mapToObj(i -> Array.get(field, i)).toList());
    }
    return field instanceof Collection<?> rows
        ? rows.stream().map(Object::toString).collect(Collectors.joining(","))
        : field;
  }

  /** A list of options is shown as tick boxes, which forget its order. */
  private static boolean same(Setting setting, Object saved, Object running) {
    if (!setting.options().isEmpty()
        && saved instanceof List<?> ticked
        && running instanceof List<?> ordered) {
      return Set.copyOf(ticked).equals(Set.copyOf(ordered));
    }
    return saved.equals(running);
  }
}
