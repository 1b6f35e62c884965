package org.efferent.engine.assembly;

import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * One setting of a stage type, as its Metatype documents it.
 *
 * @param key its name in a profile
 * @param description what it does
 * @param defaults its default as text: one item, or a list's items
 * @param options the values allowed; empty if any is
 * @param min the least number allowed, or minus infinity
 * @param max the greatest number allowed, or infinity
 */
public record Setting(
    String key,
    String description,
    List<String> defaults,
    List<String> options,
    double min,
    double max) {

  /** Refuses a value, or a list with an item, that the Metatype does not allow. */
  void check(Object value) {
    if (value instanceof List<?> items) {
      items.forEach(this::check);
    } else if (value instanceof Number number) {
      String given = Messages.number(number.doubleValue());
      if (number.doubleValue() < min) {
        throw new RefusedException(
            "%s %s is too low; raise it to at least %s", key, given, Messages.number(min));
      }
      if (number.doubleValue() > max) {
        throw new RefusedException(
            "%s %s is too high; lower it to at most %s", key, given, Messages.number(max));
      }
    } else if (!options.isEmpty() && !options.contains(value.toString())) {
      throw new RefusedException(
          "%s cannot be %s; %s",
          key, Messages.quote(value.toString()), Messages.suggest(value.toString(), options));
    }
  }
}
