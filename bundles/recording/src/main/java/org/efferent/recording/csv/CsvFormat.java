package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.text.TextEncoding;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads CSV and makers' text exports. It takes any text, so every other format is asked first. */
@Component(service = RecordingFormat.class, property = "service.ranking:Integer=-100")
public final class CsvFormat extends HintedFormat {
  @Override
  public boolean recognises(byte[] head) {
    String text = TextEncoding.preview(head);
    // A stray control code is damage to a text, and many are a binary file.
    long codes = text.chars().filter(c -> c < '\b').count();
    return codes <= Math.min(text.length() / 16, 1 + text.length() / 1024)
        && (codes == 0 || text.lines().count() > 2);
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    TextEncoding encoding = TextEncoding.of(file, hints);
    TableLocation location =
        MakerTableFinder.find(file, encoding)
            .or(() -> PlainTableFinder.find(file, encoding))
            .orElseGet(() -> TableLocation.find(file, encoding));
    return List.of(RateGroups.open(CsvHeader.read(location, hints), hints.rateHz()));
  }
}
