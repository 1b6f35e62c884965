package org.efferent.recording.hint;

import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A take whose markers label the samples that have no label of their own. */
final class MarkerLabels extends ForwardingRecording {
  private MarkerLabels(Recording take) {
    super(take);
  }

  /** A take with targets has its truth already. */
  static Recording of(Recording take) {
    return take.markers().isEmpty() || !take.targets().isEmpty() ? take : new MarkerLabels(take);
  }

  @Override
  public Cursor read() {
    List<Marker> markers = markers();
    MarkerSpans spans = new MarkerSpans(markers, signal().rateHz());
    return new ForwardingCursor(inner.read()) {
      @Override
      public String label() {
        int covering = spans.at(index());
        String own = source.label();
        return own.isEmpty() && covering != MarkerSpans.NONE ? markers.get(covering).text() : own;
      }
    };
  }
}
