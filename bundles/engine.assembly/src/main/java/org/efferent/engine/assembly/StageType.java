package org.efferent.engine.assembly;

import java.util.List;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.api.Stage;

/**
 * An installed type of stage.
 *
 * @param name its factory PID, such as {@code efferent.dsp.notch}
 * @param description what it does, from its Metatype
 * @param settings from its Metatype
 * @param service what makes the stages
 */
public record StageType(String name, String description, List<Setting> settings, Stage<?> service) {

  /** Every setting's value, given or default, or a refusal if the Metatype forbids one. */
  public Map<String, Object> complete(Map<String, ?> given) {
    Map<String, Object> values = Settings.complete(service.settings(), given);
    for (Setting setting : settings) {
      setting.check(values.getOrDefault(setting.key(), List.of()));
    }
    return values;
  }
}
