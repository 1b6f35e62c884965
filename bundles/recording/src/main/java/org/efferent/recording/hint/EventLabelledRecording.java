package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.csv.SmallCsvTable;
import org.efferent.support.recording.ForwardingCursor;

/** A take whose truth is a table of events: a label each, or a value for each target. */
final class EventLabelledRecording extends RelabelledRecording {
  private final List<Marker> events = new ArrayList<>();
  private final List<float[]> values = new ArrayList<>();
  private final List<String> targets;
  private final List<String> notices = new ArrayList<>();

  EventLabelledRecording(Recording take, SmallCsvTable table, String file) {
    super(take, "--events");
    EventColumns columns = new EventColumns(table, file);
    targets =
        columns.targets.stream()
            .map(column -> EventColumns.TARGET.matcher(columns.heading(column)).replaceFirst(""))
            .toList();
    if (targets.contains("") || targets.stream().distinct().count() < targets.size()) {
      throw new RefusedException(
          "%s: each target needs a name of its own; correct the header", file);
    }
    EventTimes timeline = timeline(take, table, columns, file);
    IntStream.range(0, table.rows())
        .boxed()
        .sorted(Comparator.comparingDouble(timeline::seconds))
        .forEach(row -> add(table, columns, timeline, row));
    notices.addAll(columns.notices());
    notices.addAll(timeline.notices());
    long instants = events.stream().filter(event -> event.durationSeconds() == 0).count();
    if (instants > 0) {
      notices.add(
          instants
              + " of its events last no time, so they cover no sample;"
              + " one whose duration is empty holds until the next");
    }
  }

  private static EventTimes timeline(
      Recording take, SmallCsvTable table, EventColumns columns, String file) {
    double[] times = new double[table.rows()];
    for (int row = 0; row < times.length; row++) {
      times[row] = table.seconds(row, columns.time);
      if (Double.isNaN(times[row])) {
        throw new RefusedException(
            "%s: the time is missing; fill it in or delete the row",
            table.place(row, columns.time));
      }
    }
    boolean fromFirstSample = columns.fromFirstSample();
    double perSecond =
        table.isClock(0, columns.time)
            ? 1
            : columns.perSecond(
                columns.time, take.signal().rateHz(), fromFirstSample ? 1 : Double.NaN);
    return new EventTimes(take, times, perSecond, fromFirstSample, file);
  }

  private void add(SmallCsvTable table, EventColumns columns, EventTimes timeline, int row) {
    double duration = Double.NaN;
    Optional<Integer> lasting = columns.duration.or(() -> columns.end);
    if (lasting.isPresent()) {
      int column = lasting.get();
      double perSecond = columns.perSecond(column, inner.signal().rateHz(), timeline.perSecond());
      duration =
          columns.duration.isPresent()
              ? table.number(row, column) / perSecond
              : table.seconds(row, column) / perSecond
                  - table.seconds(row, columns.time) / timeline.perSecond();
      if (duration < 0) {
        throw new RefusedException(
            "%s: the event ends before it begins; correct it", table.place(row, column));
      }
    }
    String label = columns.label.map(column -> table.text(row, column)).orElse("");
    events.add(new Marker(timeline.seconds(row), duration, label.equals("n/a") ? "" : label));
    float[] frame = new float[targets.size()];
    for (int t = 0; t < frame.length; t++) {
      frame[t] = (float) table.number(row, columns.targets.get(t));
    }
    values.add(frame);
  }

  @Override
  public List<String> targets() {
    return targets;
  }

  @Override
  public List<Marker> markers() {
    return targets.isEmpty() ? List.copyOf(events) : List.of();
  }

  @Override
  public List<String> notices() {
    return Stream.concat(super.notices().stream(), notices.stream()).toList();
  }

  @Override
  public Cursor read() {
    MarkerSpans spans = new MarkerSpans(events, signal().rateHz());
    float[] frame = new float[targets.size()];
    return new ForwardingCursor(super.read()) {
      @Override
      public float[] targets() {
        int covering = spans.at(index());
        if (covering == MarkerSpans.NONE) {
          Arrays.fill(frame, Float.NaN);
        } else {
          System.arraycopy(values.get(covering), 0, frame, 0, frame.length);
        }
        return frame;
      }
    };
  }
}
