package org.efferent.recording.c3d;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.RefusedException;

/** A file's parameter section, by names such as {@code ANALOG:RATE}. */
final class C3dParameters {
  private static final int TEXT = -1;

  private final Map<String, Integer> groups = new HashMap<>();
  private final Map<String, List<Double>> numbers = new HashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();

  /** Reads entries from a buffer's position to the last one. */
  C3dParameters(Path file, ByteBuffer section, C3dProcessor processor) {
    try {
      while (section.remaining() > 2) {
        int nameLength = Math.abs(section.get());
        int group = section.get();
        if (nameLength == 0 || group == 0) {
          break;
        }
        String name = text(section, nameLength).toUpperCase(Locale.ROOT);
        int from = section.position();
        int step = Short.toUnsignedInt(section.getShort());
        if (group < 0) {
          groups.put(name, -group);
        } else {
          readValues(group + ":" + name, section, processor);
        }
        if (step == 0) {
          break;
        }
        section.position(from + step);
      }
    } catch (BufferUnderflowException | IllegalArgumentException damage) {
      throw new RefusedException("%s has damaged parameters; copy or export it again", file);
    }
  }

  private void readValues(String key, ByteBuffer from, C3dProcessor processor) {
    int type = from.get();
    int dimensions = from.get();
    int first = 1;
    double count = 1;
    for (int d = 0; d < dimensions; d++) {
      int size = Byte.toUnsignedInt(from.get());
      first = d == 0 ? size : first;
      count *= size;
    }
    if (type == TEXT) {
      List<String> values = new ArrayList<>();
      for (int read = 0; read < count; read += first) {
        values.add(text(from, first));
      }
      texts.put(key, values);
      return;
    }
    List<Double> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(
          switch (type) {
            case Byte.BYTES -> (double) from.get();
            case Short.BYTES -> (double) from.getShort();
            case Float.BYTES -> (double) processor.readFloat(from);
            default -> throw new IllegalArgumentException("no such type");
          });
    }
    numbers.put(key, values);
  }

  static String text(ByteBuffer from, int length) {
    byte[] bytes = new byte[length];
    from.get(bytes);
    String utf8 = new String(bytes, StandardCharsets.UTF_8);
    String text =
        utf8.indexOf('\ufffd') < 0 ? utf8 : new String(bytes, StandardCharsets.ISO_8859_1);
    return text.replace('\0', ' ').strip();
  }

  /** A parameter's numbers; none if it is absent. */
  List<Double> numbers(String name) {
    return joined(numbers, name);
  }

  double number(String name, double otherwise) {
    return numbers(name).stream().findFirst().orElse(otherwise);
  }

  /** The text at a position; empty if there is none. */
  String text(String name, int position) {
    List<String> all = joined(texts, name);
    return position < all.size() ? all.get(position) : "";
  }

  /** A parameter holds 255 values at most, and goes on as NAME2, NAME3 and so on. */
  private <T> List<T> joined(Map<String, List<T>> values, String name) {
    int colon = name.indexOf(':');
    String key = groups.getOrDefault(name.substring(0, colon), 0) + name.substring(colon);
    List<T> all = new ArrayList<>(values.getOrDefault(key, List.of()));
    for (int part = 2; values.containsKey(key + part); part++) {
      all.addAll(values.getOrDefault(key + part, List.of()));
    }
    return all;
  }
}
