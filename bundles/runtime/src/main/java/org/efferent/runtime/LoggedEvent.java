package org.efferent.runtime;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * One line of the event log.
 *
 * @param event its kind, such as {@code fault}
 * @param fields such as {@code run}, {@code fault}, {@code by} and {@code trace}
 */
public record LoggedEvent(Instant time, String event, String text, Map<String, String> fields) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSX").withZone(ZoneOffset.UTC);

  /** Copies the fields, in order of name. */
  public LoggedEvent {
    fields = Collections.unmodifiableMap(new TreeMap<>(fields));
  }

  /** A field, or empty text. */
  public String field(String name) {
    return fields.getOrDefault(name, "");
  }

  /** This event with one more field. */
  public LoggedEvent with(String name, String value) {
    Map<String, String> more = new TreeMap<>(fields);
    more.put(name, value);
    return new LoggedEvent(time, event, text, more);
  }

  /** As {@code efferent log --json} prints it. */
  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("time", TIME.format(time));
    json.put("event", event);
    json.put("text", text);
    fields.forEach(json::putIfAbsent);
    return json;
  }
}
