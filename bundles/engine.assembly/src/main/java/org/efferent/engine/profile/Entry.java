package org.efferent.engine.profile;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * One factory configuration: a stage, or the pipeline that wires stages together.
 *
 * @param type the factory PID, such as {@code efferent.dsp.notch}
 * @param id its name within the profile
 * @param settings those that were given, as JSON values
 */
public record Entry(String type, String id, Map<String, Object> settings) {
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_-]{1,64}");

  /** Copies the settings, and refuses an id that {@code ID.KEY=VALUE} could not name. */
  public Entry {
    if (!ID.matcher(id).matches()) {
      throw new RefusedException(
          "%s cannot be an id; use up to 64 letters, digits, - and _", Messages.quote(id));
    }
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Its name in a profile file and in Configuration Admin. */
  public String pid() {
    return type + "~" + id;
  }

  /**
   * Its settings as Configuration Admin keeps them. Lists become arrays, since the Web Console can
   * show no collection other than a Vector.
   */
  public Map<String, Object> properties() {
    Map<String, Object> properties = new LinkedHashMap<>(settings);
    properties.replaceAll((key, value) -> value instanceof List<?> items ? array(items) : value);
    return properties;
  }

  private static Object array(List<?> items) {
    Class<?> type = items.isEmpty() ? String.class : items.get(0).getClass();
    return items.toArray((Object[]) Array.newInstance(type, items.size()));
  }

  /** This entry with some settings added or replaced. */
  public Entry merge(Map<String, ?> changes) {
    Map<String, Object> merged = new LinkedHashMap<>(settings);
    merged.putAll(changes);
    return new Entry(type, id, merged);
  }
}
