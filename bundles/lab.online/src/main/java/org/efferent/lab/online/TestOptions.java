package org.efferent.lab.online;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The checked value of every setting of one test. */
record TestOptions(Map<String, Object> values) {
  static TestOptions of(List<Setting> settings, Map<String, ?> given) {
    List<String> keys = settings.stream().map(Setting::key).toList();
    for (String key : given.keySet()) {
      if (!keys.contains(key)) {
        throw new RefusedException(
            "this test has no setting %s; %s", Messages.quote(key), Messages.suggest(key, keys));
      }
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (Setting setting : settings) {
      Object value = given.get(setting.key());
      values.put(setting.key(), value == null ? setting.standard() : setting.checked(value));
    }
    return new TestOptions(values);
  }

  double number(String key) {
    return ((Number) value(key)).doubleValue();
  }

  int count(String key) {
    return ((Number) value(key)).intValue();
  }

  List<Double> numbers(String key) {
    return ((List<?>) value(key))
        .stream().map(item -> ((Number) item).doubleValue()).distinct().toList();
  }

  private Object value(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }
}
