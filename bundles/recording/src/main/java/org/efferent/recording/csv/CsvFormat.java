package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.text.TextEncoding;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads CSV. It takes any text, so every other format is asked first. */
@Component(service = RecordingFormat.class, property = "service.ranking:Integer=-100")
public final class CsvFormat extends HintedFormat {
  @Override
  public boolean recognises(byte[] head) {
    return TextEncoding.preview(head).chars().noneMatch(c -> c < '\b');
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    TextEncoding encoding = TextEncoding.of(file, hints);
    TableLocation location =
        PlainTableFinder.find(file, encoding).orElseGet(() -> TableLocation.find(file, encoding));
    CsvHeader header = CsvHeader.read(location, hints);
    CsvTimebase timebase = CsvTimebase.of(header, hints.rateHz());
    return List.of(
        new CsvRecording(header, timebase, Signal.samples(timebase.rateHz(), header.channels())));
  }
}
