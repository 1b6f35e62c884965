package org.efferent.lab.online;

import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * A number, or a list of them, that shapes a test.
 *
 * @param key its name in a request and a result
 * @param label its name on a form, with its unit
 * @param standard its default, which is a list if it takes one
 * @param min the least that a number may be
 * @param max the greatest
 * @param whole whether fractions are refused
 */
public record Setting(
    String key, String label, Object standard, double min, double max, boolean whole) {
  private static final int MAX_ITEMS = 8;

  /** The value itself, or a refusal that says what would do. */
  Object checked(Object value) {
    boolean list = standard instanceof List;
    if (list ? fitsAll(value) : fits(value)) {
      return value;
    }
    String one = whole ? "a whole number" : "a number";
    throw new RefusedException(
        "the value of %s will not do; give %s from %s to %s",
        key,
        list ? "a list of 1 to " + MAX_ITEMS + " numbers" : one,
        Messages.number(min),
        Messages.number(max));
  }

  private boolean fitsAll(Object value) {
    return value instanceof List<?> items
        && !items.isEmpty()
        && items.size() <= MAX_ITEMS
        && items.stream().allMatch(this::fits);
  }

  private boolean fits(Object value) {
    return value instanceof Number number
        && number.doubleValue() >= min
        && number.doubleValue() <= max
        && (!whole || number.doubleValue() % 1 == 0);
  }
}
