package org.efferent.recording.uea;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.FileStreams;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/**
 * Reads a take for each case. The file is parsed once and kept, since its cases are short and many,
 * and a zip would have to be unpacked anew to reach each.
 */
@Component(service = RecordingFormat.class)
public final class UeaFormat extends HintedFormat {
  private static final int ASSUMED_HZ = 50;
  private static final Pattern KEY =
      Pattern.compile(
          "(?im)^(\u00ef\u00bb\u00bf)?[ \t]*+@(problemName|timeStamps|univariate|classLabel)\\s");

  @Override
  public boolean recognises(byte[] head) {
    return KEY.matcher(new String(head, UeaLineReader.charset(head))).find();
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    OptionalDouble rateHz = hints.rateHz();
    List<String> notices =
        rateHz.isPresent()
            ? List.of()
            : List.of(
                "it states no rate, so " + ASSUMED_HZ + " Hz is assumed; give another with --rate");
    try (UeaLineReader lines = new UeaLineReader(file)) {
      return new UeaCaseReader(file, lines).read(rateHz.orElse(ASSUMED_HZ), notices);
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }
}
