package org.efferent.recording.edf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.MergedRecording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A file's signals at one rate, with its markers and gaps. */
final class EdfRecording extends ForwardingRecording {
  private final EdfHeader header;
  private final EdfTimeline timeline;

  private EdfRecording(Recording merged, EdfHeader header, EdfTimeline timeline) {
    super(merged);
    this.header = header;
    this.timeline = timeline;
  }

  static Recording of(EdfHeader header) {
    Map<Double, List<EdfSignal>> byRate = new LinkedHashMap<>();
    List<String> electrodes = new ArrayList<>();
    for (EdfSignal column : header.columns()) {
      if (column.role() != SignalRole.ANNOTATIONS) {
        byRate.computeIfAbsent(header.rateHz(column.samples()), r -> new ArrayList<>()).add(column);
      }
      if (column.role() == SignalRole.ELECTRODE) {
        electrodes.add(column.channel().name());
      }
    }
    EdfTimeline timeline = new EdfTimeline(header);
    List<SameRateSignals> groups = new ArrayList<>();
    byRate.forEach(
        (rateHz, columns) -> groups.add(new SameRateSignals(header, timeline, columns, rateHz)));
    return new EdfRecording(MergedRecording.of(groups, electrodes), header, timeline);
  }

  @Override
  public double startSeconds() {
    return timeline.startSeconds();
  }

  @Override
  public List<Marker> markers() {
    return Collections.unmodifiableList(timeline.markers());
  }

  @Override
  public List<String> notices() {
    return Stream.of(header.notices(), timeline.notices(), inner.notices())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Cursor read() {
    return new GapCursor(inner.read());
  }

  /** Gives each gap its true length, and passes over filler. */
  private final class GapCursor extends ForwardingCursor {
    private final int samples = header.samples();
    private final List<EdfTimeline.Stretch> stretches = timeline.stretches();
    private final List<EdfTimeline.Filler> fillers = timeline.fillers();
    private int stretch;
    private int filler;
    private long index;

    GapCursor(Cursor merged) {
      super(merged);
    }

    @Override
    public boolean next() {
      while (source.next()) {
        while (stretch + 1 < stretches.size() && source.index() >= mergedStart(stretch + 1)) {
          stretch++;
        }
        index = stretches.get(stretch).index() + source.index() - mergedStart(stretch);
        while (filler < fillers.size() && fillers.get(filler).to() <= index) {
          filler++;
        }
        if (filler == fillers.size() || index < fillers.get(filler).from()) {
          return true;
        }
      }
      return false;
    }

    private long mergedStart(int number) {
      return (stretches.get(number).record() + number) * samples;
    }

    @Override
    public long index() {
      return index;
    }
  }
}
