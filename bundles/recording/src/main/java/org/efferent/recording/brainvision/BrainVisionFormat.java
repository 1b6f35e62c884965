package org.efferent.recording.brainvision;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.text.TextEncoding;
import org.osgi.service.component.annotations.Component;

/** Reads a BrainVision recording from its header and the files beside it. */
@Component(property = "service.ranking:Integer=45")
public final class BrainVisionFormat implements RecordingFormat {
  private static final Pattern FIRST_LINE =
      Pattern.compile("(?i)\\s*Brain ?Vision [^\\r\\n]{0,40}(Header|Marker) File");

  @Override
  public boolean recognises(byte[] head) {
    return FIRST_LINE.matcher(TextEncoding.preview(head)).lookingAt();
  }

  @Override
  public Recording open(Path file) {
    BrainVisionEntries header = BrainVisionEntries.read(file);
    if (header.get("NumberOfChannels").isEmpty()) {
      throw new RefusedException(
          "%s lists no channels; give the .vhdr file, with its .eeg and .vmrk beside it", file);
    }
    return new BrainVisionRecording(header);
  }
}
