package org.efferent.recording.edf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.efferent.api.recording.Marker;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/** What one pass over a file's annotations and triggers says about time. */
final class EdfTimeline {
  /** Records that follow one another, from the one that has this number and first sample. */
  record Stretch(long record, long index) {}

  /** Samples that only fill a record or a gap, from one index up to another. */
  record Filler(long from, long to) {}

  private final EdfHeader header;
  private final int samples;
  private final List<Marker> markers = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>(List.of(new Stretch(0, 0)));
  private final List<Filler> fillers = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private double start;
  private long textLength;
  private long damaged;
  private long overlapping;

  EdfTimeline(EdfHeader header) {
    this.header = header;
    samples = header.samples();
    List<EdfSignal> columns =
        header.columns().stream()
            .filter(column -> column.role() == SignalRole.ANNOTATIONS || column.role().isTrigger())
            .toList();
    if (!columns.isEmpty()) {
      scan(columns);
    }
    markers.sort(Comparator.comparingDouble(Marker::seconds));
    fillers.sort(Comparator.comparingLong(Filler::from));
    if (damaged > 0) {
      notices.add(damaged + " damaged annotations were left out");
    }
    if (overlapping > 0) {
      notices.add(overlapping + " records begin before the last one ends, and were put after it");
    }
  }

  private void scan(List<EdfSignal> columns) {
    Trigger[] triggers = columns.stream().map(Trigger::new).toArray(Trigger[]::new);
    int clock = columns.stream().map(EdfSignal::role).toList().indexOf(SignalRole.ANNOTATIONS);
    try (DataRecordReader records = new DataRecordReader(header, columns)) {
      while (records.next()) {
        for (int c = 0; c < triggers.length; c++) {
          if (columns.get(c).role() == SignalRole.ANNOTATIONS) {
            annotate(records.bytes(c), records.number(), c == clock);
          }
        }
        for (int c = 0; c < triggers.length; c++) {
          if (columns.get(c).role().isTrigger()) {
            triggers[c].follow(records, c);
          }
        }
      }
    }
  }

  private void annotate(byte[] bytes, long record, boolean keepsTime) {
    int from = 0;
    for (int end = 0; end <= bytes.length; end++) {
      if (end < bytes.length && bytes[end] != 0) {
        continue;
      }
      if (end > from) {
        AnnotationList tal = AnnotationList.parse(EdfText.of(bytes, from, end - from)).orElse(null);
        if (tal == null) {
          damaged++;
        } else {
          if (keepsTime && from == 0 && tal.texts().get(0).isEmpty()) {
            place(record, tal.onset());
          }
          tal.texts().stream().filter(text -> !text.isBlank()).forEach(text -> note(tal, text));
        }
      }
      from = end + 1;
    }
  }

  private void place(long record, double onset) {
    if (record == 0) {
      start = onset;
    } else if (header.isDiscontinuous()) {
      long index = Math.round(inSamples(onset - start));
      if (index > firstIndex(record)) {
        HeaderLimits.count(header.file(), stretches.size(), "gaps", HeaderLimits.MARKERS);
        stretches.add(new Stretch(record, index));
      } else if (index < firstIndex(record) - 1) {
        overlapping++;
      }
    }
  }

  private long firstIndex(long record) {
    Stretch last = stretches.get(stretches.size() - 1);
    return last.index() + (record - last.record()) * samples;
  }

  private double inSamples(double seconds) {
    return seconds * samples / header.recordSeconds();
  }

  private void note(AnnotationList tal, String text) {
    double onset = tal.onset() - start;
    if (header.extension().isEmpty()) {
      add(new Marker(onset, tal.duration(), text));
    } else if (text.equals(EfferentExtension.NO_SAMPLES)) {
      HeaderLimits.count(header.file(), fillers.size(), "gaps", HeaderLimits.MARKERS);
      long from = Math.round(inSamples(onset));
      fillers.add(new Filler(from, from + Math.round(inSamples(tal.duration()))));
    } else if (!text.equals(EfferentExtension.MISSING)) {
      add(new Marker(exactly(onset), exactly(tal.duration()), text));
    }
  }

  /** A time of our own writing, put back on the sample that it was rounded from. */
  private double exactly(double seconds) {
    double position = inSamples(seconds);
    double whole = Math.rint(position);
    boolean rounded = Math.abs(position - whole) <= inSamples(1 / AnnotationList.TICKS_A_SECOND);
    return (rounded ? whole : position) / header.rateHz(samples);
  }

  private void add(Marker marker) {
    textLength += marker.text().length();
    HeaderLimits.count(header.file(), markers.size() + 1L, "annotations", HeaderLimits.MARKERS);
    HeaderLimits.count(
        header.file(), textLength, "characters of annotations", HeaderLimits.PIECE_BYTES);
    markers.add(marker);
  }

  double startSeconds() {
    return header
        .extension()
        .map(EfferentExtension::startSeconds)
        .filter(Double::isFinite)
        .orElse(start);
  }

  List<Marker> markers() {
    return markers;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  List<Filler> fillers() {
    return fillers;
  }

  List<String> notices() {
    return notices;
  }

  /** Marks each change of a trigger's code; a return to zero ends the marker before. */
  private final class Trigger {
    /** More changes than this are noise on an analogue line. */
    private static final int CHANGES = HeaderLimits.MARKERS / 10;

    private final EdfSignal column;
    private long code;
    private int changes;

    Trigger(EdfSignal column) {
      this.column = column;
    }

    void follow(DataRecordReader records, int place) {
      double onset = firstIndex(records.number()) / header.rateHz(samples);
      double rateHz = header.rateHz(column.samples());
      for (int i = 0; i < column.samples() && changes <= CHANGES; i++) {
        long now = (long) Math.rint(column.value(records.digital(place, i)));
        if (now == code) {
          continue;
        }
        code = now;
        if (++changes <= CHANGES) {
          add(new Marker(onset + i / rateHz, Double.NaN, code == 0 ? "" : Long.toString(code)));
        } else {
          String name = Messages.quote(column.channel().name());
          notices.add("only the first " + CHANGES + " changes of " + name + " became markers");
        }
      }
    }
  }
}
