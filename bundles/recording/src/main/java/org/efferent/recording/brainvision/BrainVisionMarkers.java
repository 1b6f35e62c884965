package org.efferent.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.recording.Marker;

/** A marker file's events, and the places at which the recording was paused. */
final class BrainVisionMarkers {
  private static final String SEGMENT = "New Segment";

  /** These tell of the amplifier, and would end a gesture's label. */
  private static final Set<String> TECHNICAL =
      Set.of(SEGMENT, "SyncStatus", "DC Correction", "Time 0");

  private final List<Event> events = new ArrayList<>();
  private final double rateHz;
  private final long[] pauses;

  private record Event(String type, String description, long row, double rows) {}

  BrainVisionMarkers(BrainVisionEntries header, double rateHz, List<String> notices) {
    this.rateHz = rateHz;
    if (header.get("MarkerFile").isPresent()) {
      Optional<Path> file = header.sibling("MarkerFile", notices);
      file.map(BrainVisionEntries::read).ifPresent(this::add);
      if (file.isEmpty()) {
        notices.add(header.required("MarkerFile") + " is missing, so there are no markers");
      }
    }
    events.sort(Comparator.comparingLong(Event::row));
    pauses =
        events.stream()
            .filter(event -> event.type.equals(SEGMENT) && event.row > 0)
            .mapToLong(Event::row)
            .distinct()
            .toArray();
    if (pauses.length > 0) {
      notices.add(
          "it has " + (pauses.length + 1) + " segments, and a gap of 1 s stands between them");
    }
  }

  private void add(BrainVisionEntries file) {
    for (String key : file.values().keySet()) {
      if (key.matches("mk\\d+")) {
        List<String> fields = file.fields(key, 4);
        long row = Math.max(1, (long) file.number(key, fields.get(2))) - 1;
        double rows = fields.get(3).isEmpty() ? 1 : file.number(key, fields.get(3));
        events.add(new Event(fields.get(0), fields.get(1), row, rows));
      }
    }
  }

  /** The index of a stored row, with the gaps before it. */
  long index(long row) {
    int found = Arrays.binarySearch(pauses, row);
    return row + (found < 0 ? -found - 1 : found + 1) * (long) Math.ceil(rateHz);
  }

  /** A marker of one point has no length of its own, and holds until the next. */
  List<Marker> markers() {
    return events.stream()
        .filter(event -> !TECHNICAL.contains(event.type))
        .map(
            event ->
                new Marker(
                    index(event.row) / rateHz,
                    event.rows > 1 ? event.rows / rateHz : Double.NaN,
                    event.description.isEmpty() ? event.type : event.description))
        .toList();
  }
}
