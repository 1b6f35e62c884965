package org.efferent.recording.xdf;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.recording.HeaderLimits;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Writes a recording as XDF, which holds all of it. */
@Component
public final class XdfWriter implements RecordingWriter {
  @Override
  public String extension() {
    return "xdf";
  }

  @Override
  public List<String> write(Recording recording, OutputStream out) throws IOException {
    Signal signal = recording.signal();
    OutputStream buffered = new BufferedOutputStream(out);
    XdfOutput output = new XdfOutput(buffered, signal, recording.startSeconds(), recording.tags());
    XdfOutput.Track samples = output.numbers(StreamRole.SIGNAL, signal);
    XdfOutput.Track targets = beside(output, StreamRole.TARGETS, signal, recording.targets());
    XdfOutput.Track auxiliaries =
        beside(output, StreamRole.AUXILIARIES, signal, recording.auxiliaries());
    writeMarkers(output, recording.markers());
    XdfOutput.Track labels = null;
    String label = "";
    long changes = 0;
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        long index = cursor.index();
        if (index > XdfConstants.MAX_INDEX) {
          throw new RefusedException("%s has a gap too long for XDF; split it", recording.name());
        }
        if (!cursor.label().equals(label)) {
          HeaderLimits.count(recording.name(), ++changes, "changes of label", HeaderLimits.MARKERS);
          label = cursor.label();
          labels = labels == null ? output.texts(StreamRole.LABELS, "text") : labels;
          labels.add((double) index / signal.rateHz(), label);
        }
        if (targets != null) {
          targets.add(index, cursor.targets());
        }
        if (auxiliaries != null) {
          auxiliaries.add(index, cursor.auxiliaries());
        }
        samples.add(index, cursor.sample());
      }
    }
    output.finish();
    buffered.flush();
    return List.of();
  }

  private static XdfOutput.@Nullable Track beside(
      XdfOutput output, StreamRole role, Signal signal, List<String> names) throws IOException {
    return names.isEmpty()
        ? null
        : output.numbers(role, Signal.named(Kind.SAMPLES, signal.rateHz(), names));
  }

  private static void writeMarkers(XdfOutput output, List<Marker> markers) throws IOException {
    if (markers.stream().anyMatch(marker -> !Double.isNaN(marker.durationSeconds()))) {
      XdfOutput.Track track = output.texts(StreamRole.MARKERS, "text", MarkerReader.DURATION);
      for (Marker marker : markers) {
        track.add(marker.seconds(), marker.text(), String.valueOf(marker.durationSeconds()));
      }
    } else if (!markers.isEmpty()) {
      XdfOutput.Track track = output.texts(StreamRole.MARKERS, "text");
      for (Marker marker : markers) {
        track.add(marker.seconds(), marker.text());
      }
    }
  }
}
