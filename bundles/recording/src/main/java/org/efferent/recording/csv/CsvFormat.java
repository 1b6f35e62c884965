package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.DescribedRecording;
import org.efferent.recording.maker.Makers;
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
    String beginning = encoding.beginning(file);
    Optional<TableLocation> makers = MakerTableFinder.find(file, encoding, beginning);
    if (makers.isPresent()) {
      return List.of(open(makers.get(), hints));
    }
    List<String> doubts =
        Makers.markedIn(beginning).stream()
            .limit(1)
            .map(
                maker ->
                    "it looks like an export of " + maker.name() + " that was changed or cut short")
            .toList();
    try {
      TableLocation location =
          PlainTableFinder.find(file, encoding).orElseGet(() -> TableLocation.find(file, encoding));
      List<String> notices =
          doubts.stream().map(doubt -> doubt + ", and is read as any table").toList();
      return List.of(DescribedRecording.noting(open(location, hints), notices));
    } catch (RefusedException refused) {
      throw doubts.isEmpty()
          ? refused
          : new RefusedException(
              "%s: %s; export it again. As a plain table: %s",
              file, doubts.get(0), String.valueOf(refused.getMessage()));
    }
  }

  private static Recording open(TableLocation location, Hints hints) {
    return RateGroups.open(CsvHeader.read(location, hints), hints.rateHz());
  }
}
