package org.efferent.engine;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened, for the event log.
 *
 * @param time when
 * @param event its kind, such as {@code state}, {@code fault} or {@code swap}
 * @param text what happened, in plain words
 * @param fields what a program may want to match, such as a fault's code under {@code fault}
 * @param cause what was thrown, if anything was
 */
public record Event(
    Instant time,
    String event,
    String text,
    Map<String, String> fields,
    @Nullable Throwable cause) {
  /** An event that happens now, with nothing thrown. */
  public static Event now(String event, String text, Map<String, String> fields) {
    return new Event(Instant.now(), event, text, fields, null);
  }
}
