package org.efferent.support.recording;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;

/** A format that takes hints, so that opening without any is only a special case. */
public abstract class HintedFormat implements RecordingFormat {
  @Override
  public abstract List<Recording> openAll(Path file, Hints hints);

  @Override
  public final Recording open(Path file) {
    return only(file, openAll(file, Hints.NONE));
  }

  /** The one take of a file, or a refusal if it has more. */
  public static Recording only(Path file, List<Recording> takes) {
    if (takes.size() != 1) {
      throw new RefusedException(
          "%s holds %d takes, where one is needed; split it with efferent convert",
          file, takes.size());
    }
    return takes.get(0);
  }
}
