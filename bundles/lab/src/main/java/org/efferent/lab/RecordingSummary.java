package org.efferent.lab;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * What a recording holds. The components' names are the keys of {@code info --json}.
 *
 * @param format the name of its format
 * @param rate samples a second
 * @param channels their names
 * @param samples how many there are, gaps left out
 * @param seconds from the first sample to the end of the last, gaps included
 * @param labels the distinct ones, in order of appearance
 * @param targets the names of its numeric targets
 */
public record RecordingSummary(
    String format,
    double rate,
    List<String> channels,
    long samples,
    double seconds,
    List<String> labels,
    List<String> targets) {
  private static final int MAX_LABELS = 10_000;

  /** Reads a recording to its end, or refuses where it is damaged. */
  public static RecordingSummary of(Recording recording) {
    Set<String> labels = new LinkedHashSet<>();
    long samples = 0;
    long span = 0;
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        samples++;
        span = cursor.index() + 1;
        if (!cursor.label().isEmpty() && labels.add(cursor.label()) && labels.size() > MAX_LABELS) {
          throw new RefusedException(
              "%s: it has over %d different labels; put numbers in a target:<name> column",
              recording.name(), MAX_LABELS);
        }
      }
    }
    double rate = recording.signal().rateHz();
    return new RecordingSummary(
        recording.format(),
        rate,
        recording.signal().names(),
        samples,
        span / rate,
        List.copyOf(labels),
        recording.targets());
  }
}
