package org.efferent.recording.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.osgi.service.component.annotations.Component;

/** Writes EDF+, whose values have 16 bits. */
@Component
public final class EdfWriter implements RecordingWriter {
  @Override
  public String extension() {
    return "edf";
  }

  @Override
  public List<String> write(Recording recording, OutputStream out) throws IOException {
    return new EdfExport(recording, EdfFlavour.EDF).writeTo(out);
  }
}
