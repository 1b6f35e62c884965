package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;

/**
 * What a form showed when it was opened, which may have been long ago.
 *
 * @param type that of the form's entry
 * @param values by key; a setting that is missing is not checked
 */
public record ShownSettings(StageType type, Map<String, Object> values) {

  /**
   * An entry with the settings that were edited in the form. A list is sent whole, so one that has
   * changed since is refused: its untouched rows would bring back their old values and order.
   */
  public Entry edit(Entry entry, Map<String, Object> edited) {
    Map<String, Object> running = type.complete(entry.settings());
    Map<String, Object> shown = type.complete(entry.merge(values).settings());
    for (String key : edited.keySet()) {
      if (running.get(key) instanceof List<?> now && !now.equals(shown.get(key))) {
        throw new RefusedException(
            "%s has been changed since this form was opened; open the form again and repeat your"
                + " edit",
            key);
      }
    }
    return entry.merge(edited);
  }
}
