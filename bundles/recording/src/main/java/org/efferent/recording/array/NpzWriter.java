package org.efferent.recording.array;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.support.numpy.NpzArchive;
import org.osgi.service.component.annotations.Component;

/** Writes a recording as NumPy's named arrays, reading it once for each. */
@Component
public final class NpzWriter implements RecordingWriter {
  private interface RowWriter {
    void write(Cursor row) throws IOException;
  }

  @Override
  public String extension() {
    return "npz";
  }

  @Override
  public List<String> write(Recording recording, OutputStream out) throws IOException {
    long rows = 0;
    Set<String> labels = new HashSet<>();
    try (Cursor cursor = recording.read()) {
      for (; cursor.next(); rows++) {
        labels.add(cursor.label());
      }
    }
    labels.remove("");
    Signal signal = recording.signal();
    NpzArchive file = new NpzArchive(out);
    Columns columns = new Columns(recording, rows, file);
    columns.matrix("data", signal.names(), Cursor::sample);
    file.texts("units", signal.channels().stream().map(Channel::unit).toList());
    file.beginDoubles("rate");
    file.putDouble(signal.rateHz());
    file.beginDoubles("time", rows);
    columns.each(row -> file.putDouble(recording.startSeconds() + row.index() / signal.rateHz()));
    if (!labels.isEmpty()) {
      file.beginTexts("label", rows, labels);
      columns.each(row -> file.putText(row.label()));
    }
    columns.matrix("target", recording.targets(), Cursor::targets);
    columns.matrix("auxiliary", recording.auxiliaries(), Cursor::auxiliaries);
    List<Marker> markers = recording.markers();
    if (!markers.isEmpty()) {
      file.beginDoubles("marker", markers.size(), 2);
      for (Marker marker : markers) {
        file.putDouble(marker.seconds());
        file.putDouble(marker.durationSeconds());
      }
      file.texts("marker_names", markers.stream().map(Marker::text).toList());
    }
    file.finish();
    return List.of();
  }

  private record Columns(Recording recording, long rows, NpzArchive file) {
    void matrix(String name, List<String> names, Function<Cursor, float[]> values)
        throws IOException {
      if (!names.isEmpty()) {
        file.beginFloats(name, rows, names.size());
        each(row -> file.putFloats(values.apply(row)));
        file.texts(name + "_names", names);
      }
    }

    /** A file that is still being recorded gives only the rows that were counted. */
    void each(RowWriter writer) throws IOException {
      try (Cursor cursor = recording.read()) {
        for (long row = 0; row < rows && cursor.next(); row++) {
          writer.write(cursor);
        }
      }
    }
  }
}
