package org.efferent.recording.matlab;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.recording.matlab.file.Version5Writer;
import org.osgi.service.component.annotations.Component;

/** Writes a recording as MATLAB variables with a row for each sample. */
@Component
public final class MatlabWriter implements RecordingWriter {
  /** Added to a variable's name, this names its columns or codes. */
  static final String NAMES = "_names";

  /** MATLAB stores whole columns, so each reading keeps as many as fit in this many values. */
  private static final int HELD_VALUES = 1 << 22;

  @Override
  public String extension() {
    return "mat";
  }

  @Override
  public List<String> write(Recording recording, OutputStream out) throws IOException {
    Signal signal = recording.signal();
    int others = Math.max(recording.targets().size(), recording.auxiliaries().size());
    // The times are doubles, and so as large as two columns.
    long mostRows = Version5Writer.MAX_FLOATS / Math.max(2, Math.max(signal.width(), others));
    int rows = 0;
    TreeSet<String> labels = new TreeSet<>();
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        labels.add(cursor.label());
        if (++rows > mostRows) {
          throw new RefusedException(
              "%s is beyond the 2 GB of a .mat variable; write .npz or .xdf", recording.name());
        }
      }
    }
    labels.remove("");
    Version5Writer file = Version5Writer.start(out);
    Columns columns = new Columns(recording, rows, file);
    columns.matrix("data", signal.names(), Cursor::sample);
    file.texts("units", signal.channels().stream().map(Channel::unit).toList());
    file.beginDoubles("rate", 1, 1);
    file.putDouble(signal.rateHz());
    columns.vector("time", row -> recording.startSeconds() + row.index() / signal.rateHz());
    if (!labels.isEmpty()) {
      Map<String, Double> codes = new HashMap<>();
      labels.forEach(label -> codes.put(label, codes.size() + 1.0));
      columns.vector("label", row -> codes.getOrDefault(row.label(), Double.NaN));
      file.texts("label" + NAMES, List.copyOf(labels));
    }
    columns.matrix("target", recording.targets(), Cursor::targets);
    columns.matrix("auxiliary", recording.auxiliaries(), Cursor::auxiliaries);
    writeMarkers(recording.markers(), file);
    file.finish();
    return List.of();
  }

  private static void writeMarkers(List<Marker> markers, Version5Writer file) throws IOException {
    if (markers.isEmpty()) {
      return;
    }
    file.beginDoubles("marker", markers.size(), 2);
    for (Marker marker : markers) {
      file.putDouble(marker.seconds());
    }
    for (Marker marker : markers) {
      file.putDouble(marker.durationSeconds());
    }
    file.texts("marker" + NAMES, markers.stream().map(Marker::text).toList());
  }

  private record Columns(Recording recording, int rows, Version5Writer file) {
    void vector(String name, ToDoubleFunction<Cursor> value) throws IOException {
      file.beginDoubles(name, rows, 1);
      try (Cursor cursor = recording.read()) {
        for (int row = 0; row < rows && cursor.next(); row++) {
          file.putDouble(value.applyAsDouble(cursor));
        }
      }
    }

    void matrix(String name, List<String> names, Function<Cursor, float[]> values)
        throws IOException {
      if (names.isEmpty()) {
        return;
      }
      file.beginFloats(name, rows, names.size());
      int held = HELD_VALUES / Math.max(1, rows);
      for (int first = 0; first < names.size(); first += held + 1) {
        writeColumns(first, Math.min(held, names.size() - first - 1), values);
      }
      file.texts(name + NAMES, names);
    }

    /** Writes one column as it is read, and then some after it from memory. */
    private void writeColumns(int first, int more, Function<Cursor, float[]> values)
        throws IOException {
      float[] held = new float[more * rows];
      try (Cursor cursor = recording.read()) {
        for (int row = 0; row < rows && cursor.next(); row++) {
          float[] all = values.apply(cursor);
          file.putFloat(all[first]);
          for (int column = 0; column < more; column++) {
            held[column * rows + row] = all[first + 1 + column];
          }
        }
      }
      for (float value : held) {
        file.putFloat(value);
      }
    }
  }
}
