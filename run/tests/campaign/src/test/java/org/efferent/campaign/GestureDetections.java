package org.efferent.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * How a decoder did on a continuous stream. A gesture is detected by the first trigger with its
 * name between its start and a second after its end. Every other trigger is false.
 */
record GestureDetections(int gestures, int detected, int falseTriggers, double minutes) {
  static final GestureDetections NONE = new GestureDetections(0, 0, 0, 0);
  private static final String REST = "rest";
  private static final double GRACE_SECONDS = 1;

  private record Gesture(String name, double start, double end) {
    boolean explains(String label, double time) {
      return name.equals(label) && time >= start && time <= end + GRACE_SECONDS;
    }
  }

  /** Scores the lines that {@code decode} wrote for a recording. */
  static GestureDetections of(Recording stream, List<String> lines) {
    List<Gesture> waiting = new ArrayList<>();
    double now = 0;
    try (Cursor cursor = stream.read()) {
      String label = REST;
      double start = 0;
      while (cursor.next()) {
        now = cursor.index() / stream.signal().rateHz();
        if (!cursor.label().equals(label)) {
          if (!label.equals(REST)) {
            waiting.add(new Gesture(label, start, now));
          }
          label = cursor.label();
          start = now;
        }
      }
    }
    int gestures = waiting.size();
    int falseTriggers = 0;
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", 3);
      if (!cells[1].isEmpty() && !cells[1].equals(REST)) {
        double time = Double.parseDouble(cells[0]);
        falseTriggers += waiting.removeIf(gesture -> gesture.explains(cells[1], time)) ? 0 : 1;
      }
    }
    return new GestureDetections(gestures, gestures - waiting.size(), falseTriggers, now / 60);
  }

  GestureDetections plus(GestureDetections other) {
    return new GestureDetections(
        gestures + other.gestures,
        detected + other.detected,
        falseTriggers + other.falseTriggers,
        minutes + other.minutes);
  }

  double percent() {
    return 100.0 * detected / gestures;
  }

  double falseInTenMinutes() {
    return 10 * falseTriggers / minutes;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.1f %% of %d gestures, %.2f false triggers in ten minutes (%d in %.0f)",
        percent(),
        gestures,
        falseInTenMinutes(),
        falseTriggers,
        minutes);
  }
}
