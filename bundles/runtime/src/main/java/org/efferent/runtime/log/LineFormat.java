package org.efferent.runtime.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.runtime.LoggedEvent;

/** An event as one line of JSON. Each line has the version, so that any line can be read alone. */
final class LineFormat {
  static final int MAX_VALUE_CHARS = 8000;
  private static final int VERSION = 1;

  private LineFormat() {}

  static String format(LoggedEvent event) {
    Map<String, Object> json = event.toJson();
    json.replaceAll((key, value) -> shortened(value.toString()));
    json.put("version", VERSION);
    return Json.write(json);
  }

  /** The event, unless the line is damaged or of a later version. */
  static Optional<LoggedEvent> parse(String line) {
    try {
      Map<String, Object> json = new HashMap<>(Json.readObject(line.getBytes(UTF_8)));
      if (json.remove("version") instanceof Number version
          && version.doubleValue() == VERSION
          && json.remove("time") instanceof String time
          && json.remove("event") instanceof String event
          && json.remove("text") instanceof String text) {
        Map<String, String> fields = new HashMap<>();
        json.forEach((key, value) -> fields.put(key, value.toString()));
        return time(time).map(instant -> new LoggedEvent(instant, event, text, fields));
      }
      return Optional.empty();
    } catch (RefusedException damaged) {
      return Optional.empty();
    }
  }

  /** The instant in some text, if its year has four digits. */
  static Optional<Instant> time(String text) {
    try {
      return text.matches("\\d{4}-.*") ? Optional.of(Instant.parse(text)) : Optional.empty();
    } catch (DateTimeParseException damaged) {
      return Optional.empty();
    }
  }

  /** Keeps both ends, since a stack trace ends with its first cause. */
  private static String shortened(String text) {
    int half = MAX_VALUE_CHARS / 2;
    return text.length() <= MAX_VALUE_CHARS + 1
        ? text
        : text.substring(0, half) + "…" + text.substring(text.length() - half);
  }
}
