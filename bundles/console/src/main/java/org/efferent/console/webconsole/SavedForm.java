package org.efferent.console.webconsole;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.console.routes.ShownSettings;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;

/** A saved form, as the Web Console posts it: every field, whether it was edited or not. */
final class SavedForm {
  private static final String KEYS = "propertylist";
  private static final String SHOWN = "shown.";
  private static final Set<String> RESERVED = Set.of("action", "apply", "delete", KEYS);

  private final Map<String, String[]> parameters;

  SavedForm(Map<String, String[]> parameters) {
    this.parameters = parameters;
  }

  /** Whether the request is one that saves a form. */
  boolean isSaved() {
    return parameters.containsKey("apply")
        && parameters.containsKey(KEYS)
        && !parameters.containsKey("delete");
  }

  /** Whether a page sent it, which says what it showed and can ask its user. */
  boolean isFromPage() {
    return parameters.containsKey(SHOWN + KEYS);
  }

  /** The increases that its user has agreed to. */
  List<String> agreed() {
    return all("efferent.raises");
  }

  /**
   * An entry with the fields that were edited.
   *
   * @param read the entry as the sender last read it, for a form that does not say what it showed
   */
  Entry applyTo(Entry entry, StageType type, Optional<Entry> read) {
    try {
      Map<String, Object> running = type.complete(entry.settings());
      Map<String, Object> shown = new HashMap<>(running);
      if (isFromPage()) {
        shown.putAll(type.complete(values(SHOWN, running)));
      } else if (!isUpdate()) {
        read.ifPresent(earlier -> shown.putAll(type.complete(earlier.settings())));
      }
      Map<String, Object> edited = new HashMap<>(type.complete(values("", shown)));
      for (Setting setting : type.settings()) {
        String key = setting.key();
        if (same(setting, edited, shown) || same(setting, edited, running)) {
          edited.remove(key);
        }
        if (same(setting, shown, running)) {
          shown.remove(key);
        }
      }
      return new ShownSettings(type, shown).edit(entry, edited);
    } catch (RefusedException refused) {
      throw refused.in(entry.id());
    }
  }

  /** The Web Console's way for a script to set some keys, and not reset the others. */
  private boolean isUpdate() {
    return all("apply").contains("update");
  }

  /** A list's rows are joined, so that blank rows and rows with commas read as in {@code --set}. */
  private Map<String, Object> values(String prefix, Map<String, Object> before) {
    Map<String, Object> values = new HashMap<>(isUpdate() ? before : Map.of());
    for (String key : String.join(",", all(prefix + KEYS)).split(",", -1)) {
      List<String> texts = all(prefix + (RESERVED.contains(key) ? "$" : "") + key);
      Object old = before.get(key);
      if (old instanceof List) {
        values.put(key, String.join(",", texts));
      } else if (!texts.isEmpty()) {
        // A ticked box comes before the hidden field that stands for no tick.
        values.put(key, texts.get(0));
      } else if (old != null) {
        values.put(key, old);
      }
    }
    values.keySet().removeIf(key -> key.startsWith("service."));
    return values;
  }

  private List<String> all(String name) {
    return List.of(parameters.getOrDefault(name, new String[0]));
  }

  /** A list of options is shown as tick boxes, which forget its order. */
  private static boolean same(Setting setting, Map<String, Object> one, Map<String, Object> other) {
    if (!setting.options().isEmpty()
        && one.get(setting.key()) instanceof List<?> ticked
        && other.get(setting.key()) instanceof List<?> ordered) {
      return Set.copyOf(ticked).equals(Set.copyOf(ordered));
    }
    return Objects.equals(one.get(setting.key()), other.get(setting.key()));
  }
}
