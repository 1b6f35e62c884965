package org.efferent.lab.offline;

import java.util.function.Consumer;
import org.efferent.api.Sink;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Intake;

/** Streams a recording through the same intake as a live source. */
final class RecordingPlayback {
  private RecordingPlayback() {}

  /**
   * Plays a recording to its end, and reports any gaps and missing values.
   *
   * @param eachSample sees the cursor at every sample
   */
  static void play(Recording recording, Sink out, Consumer<Cursor> eachSample, Progress progress) {
    Intake intake = new Intake(recording.signal(), out);
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        eachSample.accept(cursor);
        intake.add(cursor.index(), cursor.sample());
      }
    }
    intake.flush();
    if (intake.lost() > 0) {
      progress.report(recording.name() + ": gaps leave out " + intake.lost() + " samples");
    }
    if (intake.invalid() > 0) {
      progress.report(
          recording.name()
              + ": "
              + intake.invalid()
              + " values are missing; the one before each stands in for it");
    }
  }
}
