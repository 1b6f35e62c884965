package org.efferent.lab.offline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.recording.Cursor;

/** A recording's labels or targets, kept only where they change. */
final class TruthChanges {
  private final List<Span> spans = new ArrayList<>();

  /**
   * What holds from one sample until the next span.
   *
   * @param start the index of its first sample
   * @param label empty if unknown
   * @param targets in the recording's own order; NaN where unknown
   */
  record Span(long start, String label, float[] targets) {}

  void note(Cursor cursor) {
    Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    if (last == null
        || !last.label.equals(cursor.label())
        || !Arrays.equals(last.targets, cursor.targets())) {
      spans.add(new Span(cursor.index(), cursor.label(), cursor.targets().clone()));
    }
  }

  List<Span> spans() {
    return spans;
  }
}
