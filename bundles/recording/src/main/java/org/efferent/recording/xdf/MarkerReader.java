package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.efferent.api.recording.Marker;
import org.efferent.recording.HeaderLimits;

/** Reads streams as markers. */
final class MarkerReader {
  /** The name of the channel that holds each marker's length in seconds. */
  static final String DURATION = "duration";

  private final XdfContents contents;
  private final List<Marker> markers = new ArrayList<>();
  private final List<String> notices;
  private long characters;

  private MarkerReader(XdfContents contents, List<String> notices) {
    this.contents = contents;
    this.notices = notices;
  }

  /**
   * The markers in order of time: the recorder's, or in Efferent's own files that from sample zero.
   */
  static List<Marker> read(XdfContents contents, List<XdfStream> feeds, List<String> notices) {
    MarkerReader events = new MarkerReader(contents, notices);
    feeds.stream().filter(feed -> !feed.isEmpty()).forEach(events::add);
    return events.markers.stream().sorted(Comparator.comparingDouble(Marker::seconds)).toList();
  }

  /** When a log of Efferent's own first says something other than it began with. */
  static OptionalDouble firstChange(XdfContents contents, StreamRole log) {
    List<XdfStream> feeds = contents.inRole(log);
    if (feeds.isEmpty()) {
      return OptionalDouble.empty();
    }
    try (SampleReader samples = new SampleReader(contents, feeds)) {
      List<String> first = samples.next() ? List.copyOf(samples.texts()) : List.of();
      while (samples.next()) {
        if (!samples.texts().equals(first)) {
          return OptionalDouble.of(samples.seconds());
        }
      }
      return OptionalDouble.empty();
    }
  }

  /** The first entry of one of Efferent's own logs. */
  static Optional<String> firstText(XdfContents contents, StreamRole log) {
    List<XdfStream> feeds = contents.inRole(log);
    if (feeds.isEmpty()) {
      return Optional.empty();
    }
    try (SampleReader samples = new SampleReader(contents, feeds)) {
      return samples.next() ? samples.texts().stream().findFirst() : Optional.empty();
    }
  }

  private void add(XdfStream feed) {
    int duration = feed.channelNames().indexOf(DURATION);
    ClockOffsets.Correction clock = feed.offsets().correction();
    // Numbers at a steady rate are a column of labels, of which only the changes are events.
    boolean column = !feed.isMarkers();
    String last = "";
    try (SampleReader samples = new SampleReader(contents, List.of(feed))) {
      while (samples.next()) {
        double seconds = contents.own() ? samples.seconds() : clock.apply(samples.seconds());
        List<String> texts = samples.texts();
        double length =
            duration > 0
                ? HeaderElement.number(texts.remove(duration)).orElse(Double.NaN)
                : Double.NaN;
        String text = String.join(" ", texts);
        if (Double.isFinite(seconds) && !(column && text.equals(last))) {
          characters += text.length();
          HeaderLimits.count(
              contents.file(), characters, "characters of markers", HeaderLimits.PIECE_BYTES);
          HeaderLimits.count(contents.file(), markers.size() + 1L, "markers", HeaderLimits.MARKERS);
          markers.add(new Marker(seconds, length, text));
        }
        last = text;
      }
      notices.addAll(samples.notices());
    }
  }
}
