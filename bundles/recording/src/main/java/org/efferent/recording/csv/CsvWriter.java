package org.efferent.recording.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.osgi.service.component.annotations.Component;

/** Writes plain CSV. */
@Component
public final class CsvWriter implements RecordingWriter {
  @Override
  public String extension() {
    return "csv";
  }

  @Override
  public List<String> write(Recording recording, OutputStream out) throws IOException {
    return new CsvExport(recording, new NumberWriter(out)).write();
  }
}
