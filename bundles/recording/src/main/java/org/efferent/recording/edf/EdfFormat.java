package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.FileStreams;
import org.osgi.service.component.annotations.Component;

/** Reads EDF, EDF+, BDF and BDF+. */
@Component(property = "service.ranking:Integer=50")
public final class EdfFormat implements RecordingFormat {
  @Override
  public boolean recognises(byte[] head) {
    // A table of numbers may begin as EDF does, but soon ends a line.
    String fixed = new String(head, 0, Math.min(head.length, EdfHeader.BYTES), ISO_8859_1);
    boolean table = fixed.matches("(?s)[-+.,;\\deE\\s]*") || fixed.contains("\n");
    return EdfFlavour.of(head).filter(flavour -> flavour == EdfFlavour.BDF || !table).isPresent()
        || fixed.matches("(?s)0 {7}.{160}(\\d\\d\\.\\d\\d\\.\\d\\d){2}.*");
  }

  @Override
  public Recording open(Path file) {
    try {
      return EdfRecording.of(EdfHeader.read(file));
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }
}
