package org.efferent.lab.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * A whole take, cut into a few hundred equal parts to be drawn. Gaps are closed up.
 *
 * @param traces its first 64 channels and auxiliaries
 * @param labels the label at the end of each part
 */
public record TracePreview(List<Trace> traces, List<String> labels) {
  private static final int PARTS = 300;
  private static final int MAX_TRACES = 64;

  /** The least and greatest value in each part; in one with no number, the least is the greater. */
  public record Trace(String name, List<Float> low, List<Float> high) {}

  static TracePreview of(Recording take) {
    long samples = 0;
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        samples++;
      }
    }
    int parts = (int) Math.min(PARTS, samples);
    List<Trace> traces =
        Stream.concat(take.signal().names().stream(), take.auxiliaries().stream())
            .limit(MAX_TRACES)
            .map(name -> new Trace(name, all(parts, Float.MAX_VALUE), all(parts, -Float.MAX_VALUE)))
            .toList();
    List<String> labels = all(parts, "");
    try (Cursor cursor = take.read()) {
      for (long row = 0; row < samples && cursor.next(); row++) {
        int part = (int) (row * parts / samples);
        labels.set(part, cursor.label());
        float[] sample = cursor.sample();
        for (int t = 0; t < traces.size(); t++) {
          widen(
              traces.get(t),
              part,
              t < sample.length ? sample[t] : cursor.auxiliaries()[t - sample.length]);
        }
      }
    }
    return new TracePreview(traces, labels);
  }

  private static void widen(Trace trace, int part, float value) {
    if (Float.isFinite(value) && value < trace.low.get(part)) {
      trace.low.set(part, value);
    }
    if (Float.isFinite(value) && value > trace.high.get(part)) {
      trace.high.set(part, value);
    }
  }

  private static <T> List<T> all(int count, T value) {
    return new ArrayList<>(Collections.nCopies(count, value));
  }
}
