package org.efferent.recording.edf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;

/** A recording's markers, labels and faults, dealt out in order to the records. */
final class AnnotationQueue {
  /** Room for an onset, a duration and their separators. */
  private static final int TIMES_BYTES = 44;

  private final RecordLength length;
  private final List<byte[]> encoded = new ArrayList<>();
  private int dealt;

  /** Encodes markers whose times are in the recording's seconds. */
  AnnotationQueue(List<Marker> markers, double rateHz, RecordLength length) {
    this.length = length;
    for (Marker marker : markers) {
      encoded.add(
          AnnotationList.encode(
              length.seconds(marker.seconds() * rateHz),
              length.seconds(marker.durationSeconds() * rateHz),
              marker.text().replaceAll("\\p{Cntrl}", " ")));
    }
  }

  /** All that is to be said, in order. Labels that only repeat a marker are said once. */
  static List<Marker> gather(Recording recording, ExportStatistics statistics) {
    double rateHz = recording.signal().rateHz();
    List<Marker> all = new ArrayList<>();
    Map<String, NavigableMap<Double, Double>> marked = new HashMap<>();
    List<Marker> markers = recording.markers();
    for (int i = 0; i < markers.size(); i++) {
      Marker marker = markers.get(i);
      if (marker.text().isEmpty()) {
        continue;
      }
      boolean last = i + 1 == markers.size();
      double duration = marker.durationSeconds();
      double untilNext =
          (last ? statistics.end / rateHz : markers.get(i + 1).seconds()) - marker.seconds();
      double held = duration > 0 ? duration : untilNext;
      // An annotation cannot be empty, so an empty marker becomes the length of the one it ends.
      boolean ended = Double.isNaN(duration) && !last && markers.get(i + 1).text().isEmpty();
      all.add(new Marker(marker.seconds(), ended ? held : duration, marker.text()));
      marked
          .computeIfAbsent(marker.text(), text -> new TreeMap<>())
          .merge(marker.seconds() * rateHz, (marker.seconds() + held) * rateHz, Math::max);
    }
    for (ExportStatistics.Span span : statistics.labels) {
      NavigableMap<Double, Double> same = marked.get(span.text());
      Map.Entry<Double, Double> cover = same == null ? null : same.floorEntry(span.from() + 1.0);
      if (cover == null || cover.getValue() < span.to() - 1) {
        all.add(marker(span, rateHz));
      }
    }
    statistics.gaps.forEach(span -> all.add(marker(span, rateHz)));
    statistics.missing.forEach(span -> all.add(marker(span, rateHz)));
    all.sort(Comparator.comparingDouble(Marker::seconds));
    return all;
  }

  static Marker marker(ExportStatistics.Span span, double rateHz) {
    return new Marker(span.from() / rateHz, (span.to() - span.from()) / rateHz, span.text());
  }

  /** At most the bytes that each record must keep for the longest annotation and its own time. */
  static long room(List<Marker> markers) {
    return 2 * TIMES_BYTES + 3L * markers.stream().mapToInt(m -> m.text().length()).max().orElse(0);
  }

  /** The bytes that each of so many records needs, so that all the annotations find a place. */
  long bytesEach(long records) {
    long total = encoded.stream().mapToLong(tal -> tal.length).sum();
    int longest = encoded.stream().mapToInt(tal -> tal.length).max().orElse(0);
    return TIMES_BYTES / 2 + 2 + total / records + longest;
  }

  /** Fills the end of a record with its time and as many annotations as fit. */
  void deal(long firstIndex, byte[] record, int from) {
    Arrays.fill(record, from, record.length, (byte) 0);
    int at =
        put(
            AnnotationList.encode(length.seconds((double) firstIndex), Double.NaN, ""),
            record,
            from);
    while (dealt < encoded.size() && at + encoded.get(dealt).length < record.length) {
      at = put(encoded.get(dealt++), record, at);
    }
  }

  private static int put(byte[] tal, byte[] record, int at) {
    System.arraycopy(tal, 0, record, at, tal.length);
    return at + tal.length;
  }
}
