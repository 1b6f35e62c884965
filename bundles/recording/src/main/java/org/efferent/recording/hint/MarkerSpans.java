package org.efferent.recording.hint;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.efferent.api.recording.Marker;

/** Follows markers along a take. Of those that cover a sample, the latest to begin counts. */
final class MarkerSpans {
  /** What no marker covers. */
  static final int NONE = -1;

  /** Files round their times, so a sample that is this early in periods still counts. */
  private static final double ROUNDING = 0.25;

  private final List<Marker> markers;
  private final double rateHz;
  private final Deque<Integer> running = new ArrayDeque<>();
  private int begun;

  MarkerSpans(List<Marker> markers, double rateHz) {
    this.markers = markers;
    this.rateHz = rateHz;
  }

  /** The position of the marker that covers a sample. Indexes must not fall. */
  int at(long index) {
    double now = (index + ROUNDING) / rateHz;
    while (begun < markers.size() && markers.get(begun).seconds() <= now) {
      running.push(begun++);
    }
    while (!running.isEmpty() && isOver(running.getFirst(), now)) {
      running.pop();
    }
    return running.isEmpty() ? NONE : running.getFirst();
  }

  private boolean isOver(int position, double now) {
    Marker marker = markers.get(position);
    return Double.isNaN(marker.durationSeconds())
        ? position < begun - 1
        : marker.seconds() + marker.durationSeconds() <= now;
  }
}
