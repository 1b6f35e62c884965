package org.efferent.api.recording;

import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;

/**
 * Samples, and perhaps the truth about them, that can be read from the start any number of times.
 * It holds no file open. Anything that cannot be read is a {@code RefusedException} that names the
 * file, the place and the fix.
 */
public interface Recording {

  /** The name that messages use, such as the file's. */
  String name();

  /** The name of its format, such as {@code csv}. */
  String format();

  /** Describes the samples. */
  Signal signal();

  /** The time of sample zero, in the recording's own seconds. */
  default double startSeconds() {
    return 0;
  }

  /** The names of its numeric targets; empty if it has labels or nothing. */
  default List<String> targets() {
    return List.of();
  }

  /**
   * The names of its numeric columns that are not electrodes, such as a trigger, an accelerometer
   * or a glove. They are no part of the signal, but labels can be taken from them.
   */
  default List<String> auxiliaries() {
    return List.of();
  }

  /**
   * What each column of its file was taken for, by name and in the file's order: {@code channel},
   * {@code auxiliary}, {@code target}, {@code labels}, {@code ignored}, or such as {@code time in
   * seconds}. It is empty if the file is no table, and takes no account of later changes.
   */
  default Map<String, String> columnUses() {
    return Map.of();
  }

  /** Its annotations and events, in order of time. */
  default List<Marker> markers() {
    return List.of();
  }

  /** What is known of its {@code person}, {@code day} and {@code repetition}, under those keys. */
  default Map<String, String> tags() {
    return Map.of();
  }

  /** A line for each thing that was assumed, changed or found damaged in opening it. */
  default List<String> notices() {
    return List.of();
  }

  /** Starts reading, in memory that does not grow with the length. */
  Cursor read();
}
