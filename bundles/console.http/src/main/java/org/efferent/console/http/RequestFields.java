package org.efferent.console.http;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_REQUEST;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.support.Messages;

/** A request's JSON object. A key that is unknown, or a value of the wrong type, is a 400. */
public final class RequestFields {
  private static final int MAX_TEXT = 1000;
  private static final int MAX_ITEMS = 1000;

  private final Map<String, Object> values;

  /** An object that may have these keys and no other. */
  public RequestFields(Map<String, Object> values, List<String> known) {
    this.values = values;
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw new HttpFailure(
            SC_BAD_REQUEST,
            "there is no key " + Messages.quote(key) + "; " + Messages.suggest(key, known));
      }
    }
  }

  /** The text under a key, or what stands for it if the key is absent. */
  public String text(String key, String absent) {
    if (values.getOrDefault(key, absent) instanceof String text && text.length() <= MAX_TEXT) {
      return text;
    }
    throw wrong(key, "text of up to " + MAX_TEXT + " characters");
  }

  /** Whether the key is there. */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** The number under a key, within limits, or what stands for it if the key is absent. */
  public double number(String key, double absent, double min, double max) {
    if (!has(key)) {
      return absent;
    }
    if (values.get(key) instanceof Number number
        && number.doubleValue() >= min
        && number.doubleValue() <= max) {
      return number.doubleValue();
    }
    throw wrong(key, "a number from " + Messages.number(min) + " to " + Messages.number(max));
  }

  /** The whole number under a key, within limits, or what stands for it if the key is absent. */
  public int whole(String key, int absent, int min, int max) {
    if (!has(key)) {
      return absent;
    }
    double value = values.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    if (value >= min && value <= max && value == Math.rint(value)) {
      return (int) value;
    }
    throw wrong(key, "a whole number from " + min + " to " + max);
  }

  /** The truth under a key, or what stands for it if the key is absent. */
  public boolean flag(String key, boolean absent) {
    if (values.getOrDefault(key, absent) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(key, "true or false");
  }

  /** The texts under a key; none if it is absent. */
  public List<String> texts(String key) {
    if (values.getOrDefault(key, List.of()) instanceof List<?> items
        && items.size() <= MAX_ITEMS
        && items.stream().allMatch(i -> i instanceof String text && text.length() <= MAX_TEXT)) {
      return items.stream().map(String.class::cast).toList();
    }
    throw wrong(key, "a list of up to " + MAX_ITEMS + " short texts");
  }

  /** The object under a key, whatever its values; an empty one if the key is absent. */
  public Map<String, Object> object(String key) {
    if (!(values.getOrDefault(key, Map.of()) instanceof Map<?, ?> map) || map.size() > MAX_ITEMS) {
      throw wrong(key, "an object of up to " + MAX_ITEMS + " keys");
    }
    Map<String, Object> object = new LinkedHashMap<>();
    map.forEach((name, value) -> object.put(name.toString(), value));
    return object;
  }

  /** The named numbers under a key; none if it is absent. */
  public Map<String, Double> numbers(String key) {
    String wanted = "an object of up to " + MAX_ITEMS + " numbers";
    if (!(values.getOrDefault(key, Map.of()) instanceof Map<?, ?> map) || map.size() > MAX_ITEMS) {
      throw wrong(key, wanted);
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    map.forEach(
        (name, value) -> {
          if (!(value instanceof Number number) || !Float.isFinite(number.floatValue())) {
            throw wrong(key, wanted);
          }
          numbers.put(name.toString(), number.doubleValue());
        });
    return numbers;
  }

  /** The 400 that says what a key's value should be. */
  public static HttpFailure wrong(String key, String wanted) {
    return new HttpFailure(SC_BAD_REQUEST, "the value of " + key + " will not do; give " + wanted);
  }
}
