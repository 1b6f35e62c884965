package org.efferent.api;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Turns the keys and values of a profile entry into a stage's typed settings.
 *
 * <p>The element {@code low_hz} has the key {@code low.hz}. An element is a {@code boolean}, {@code
 * int}, {@code long}, {@code double}, {@code String}, an enum whose constants are spelt as in a
 * profile, or an array of one of these. One with no default must be given. Any value may be given
 * as text, and an array as text with commas.
 */
@SuppressWarnings("deprecation") // Words is deprecated only for use outside this bundle.
public final class Settings {
  private Settings() {}

  /** The settings that these values describe. */
  public static <S extends Annotation> S bind(Class<S> type, Map<String, ?> values) {
    Map<String, Object> complete = complete(type, values);
    Map<String, Object> results = new HashMap<>();
    elements(type)
        .forEach(
            (key, element) ->
                results.put(
                    element.getName(),
                    typed(element.getReturnType(), complete.getOrDefault(key, ""))));
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "annotationType" -> type;
                  case "equals" -> proxy == arguments[0];
                  case "hashCode" -> complete.hashCode();
                  case "toString" -> complete.toString();
                  default -> results.get(method.getName());
                }));
  }

  /**
   * Every key's value, given or default, in one plain form that can be compared and stored: a
   * {@code Boolean}, {@code Integer}, {@code Long}, {@code Double}, {@code String} or list of them.
   */
  public static Map<String, Object> complete(
      Class<? extends Annotation> type, Map<String, ?> values) {
    Map<String, Method> elements = elements(type);
    for (String key : values.keySet()) {
      if (!elements.containsKey(key)) {
        throw new RefusedException(
            "there is no setting %s; %s", Words.quote(key), Words.suggest(key, elements.keySet()));
      }
    }
    Map<String, Object> complete = new TreeMap<>();
    elements.forEach(
        (key, element) -> {
          Object value = values.containsKey(key) ? values.get(key) : element.getDefaultValue();
          if (value == null) {
            throw new RefusedException("%s has no default; give it a value", key);
          }
          complete.put(key, plain(key, element.getReturnType(), value));
        });
    return complete;
  }

  private static Map<String, Method> elements(Class<?> type) {
    Map<String, Method> elements = new TreeMap<>();
    for (Method method : type.getDeclaredMethods()) {
      if (!method.isSynthetic()) {
        elements.put(method.getName().replace('_', '.'), method);
      }
    }
    return elements;
  }

  private static Object plain(String key, Class<?> type, Object value) {
    if (type.isArray()) {
      return items(value).stream()
          .filter(item -> !item.toString().isBlank())
          .map(item -> plain(key, type.componentType(), item))
          .toList();
    }
    if (value instanceof Collection<?> || value instanceof Map || value.getClass().isArray()) {
      throw new RefusedException("%s takes a single value; remove the brackets", key);
    }
    String text = value instanceof Enum<?> constant ? constant.name() : value.toString();
    if (type == String.class) {
      return text;
    }
    if (type == boolean.class) {
      return Boolean.valueOf(choice(key, text, List.of("true", "false")));
    }
    if (type.isEnum()) {
      return choice(key, text, names(type));
    }
    return number(key, type, text.strip());
  }

  private static Number number(String key, Class<?> type, String text) {
    boolean whole = type != double.class;
    try {
      BigDecimal exact = new BigDecimal(text);
      if (type == int.class) {
        return exact.intValueExact();
      }
      if (type == long.class) {
        return exact.longValueExact();
      }
      if (Double.isFinite(exact.doubleValue())) {
        return exact.doubleValue();
      }
    } catch (NumberFormatException | ArithmeticException notOne) {
      // Refused below, like a number too large to hold.
    }
    throw new RefusedException(
        "%s must be a %s, not %s; write it like %s",
        key, whole ? "whole number" : "number", Words.quote(text), whole ? "12" : "12.5");
  }

  private static String choice(String key, String text, List<String> options) {
    return options.stream()
        .filter(text.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "%s cannot be %s; %s", key, Words.quote(text), Words.suggest(text, options)));
  }

  private static List<?> items(Object value) {
    if (value instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    if (value instanceof String text) {
      return Arrays.stream(text.split(",")).map(String::strip).toList();
    }
    return List.of(value);
  }

  private static Object typed(Class<?> type, Object plain) {
    if (plain instanceof List<?> items) {
      Object array = Array.newInstance(type.componentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, typed(type.componentType(), items.get(i)));
      }
      return array;
    }
    return type.isEnum() ? type.getEnumConstants()[names(type).indexOf(plain.toString())] : plain;
  }

  private static List<String> names(Class<?> enumType) {
    return Arrays.stream(enumType.getEnumConstants()).map(c -> ((Enum<?>) c).name()).toList();
  }
}
