package org.efferent.recording.openbci;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.text.TextEncoding;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads the OpenBCI GUI's text files, and BrainFlow's, which are their rows with no header. */
@Component(service = RecordingFormat.class)
public final class OpenBciFormat extends HintedFormat {
  private static final Pattern GUI =
      Pattern.compile("(?im)^[ \"]*+(%(OpenBCI|OBCI)|Sample Index[ \",;\\t]++EXG Channel)");
  private static final Pattern PLAIN_CSV = Pattern.compile("(?im)^time[,;\\t]");

  /** A counter, as many columns as a Ganglion, a Cyton or a Daisy has, a Unix time and a marker. */
  private static final Pattern BRAINFLOW =
      Pattern.compile(
          "\\s*+\\d{1,3}([.,]0++)?(\\t\\S++){12}((\\t\\S++){9}((\\t\\S++)|(\\t\\S++){8})?)?"
              + "\\t[1-3]\\d{9}([.,]\\d++)?(\\t\\S++)?[\\r\\n]");

  @Override
  public boolean recognises(byte[] head) {
    String text = TextEncoding.preview(head);
    boolean gui = GUI.matcher(text).find() && !PLAIN_CSV.matcher(text).find();
    return (gui || BRAINFLOW.matcher(text).lookingAt()) && text.indexOf(0) < 0;
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    return List.of(
        new OpenBciRecording(FileBeginning.read(file, TextEncoding.of(file, hints)), hints));
  }
}
