package org.efferent.lab.stored;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.lab.Study;

/** Reads public records back from JSON files. */
public final class JsonRecords {
  private static final int MAX_MIB = 256;

  private JsonRecords() {}

  /** The record in a file, unless the file is missing or holds something else. */
  public static <T extends Record> Optional<T> read(Path file, Class<T> type) {
    try {
      return Optional.of(type.cast(bind(JsonFile.read(file, MAX_MIB), type)));
    } catch (IOException
        | RefusedException
        | IllegalArgumentException
        | ClassCastException damaged) {
      return Optional.empty();
    }
  }

  private static Object bind(Object value, Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType().equals(List.class)) {
        return ((List<?>) value).stream().map(item -> bind(item, arguments[0])).toList();
      }
      Map<Object, Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) value).forEach((key, item) -> map.put(key, bind(item, arguments[1])));
      return map;
    }
    Class<?> plain = (Class<?>) type;
    return plain.isRecord() ? record((Map<?, ?>) value, plain) : scalar(value, plain);
  }

  private static Object scalar(Object value, Class<?> type) {
    if (type == Double.class || type == double.class) {
      return Double.valueOf(value.toString());
    }
    if (type == Float.class) {
      return Float.valueOf(value.toString());
    }
    if (type == Study.Split.class) {
      return Study.Split.valueOf(value.toString());
    }
    return type.isPrimitive() ? value : type.cast(value);
  }

  private static Object record(Map<?, ?> fields, Class<?> type) {
    RecordComponent[] parts = type.getRecordComponents();
    Class<?>[] types = new Class<?>[parts.length];
    Object[] values = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      Object field = fields.get(parts[i].getName());
      if (field == null) {
        throw new IllegalArgumentException(parts[i].getName() + " is missing");
      }
      types[i] = parts[i].getType();
      values[i] = bind(field, parts[i].getGenericType());
    }
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException unfit) {
      throw new IllegalArgumentException(unfit);
    }
  }
}
