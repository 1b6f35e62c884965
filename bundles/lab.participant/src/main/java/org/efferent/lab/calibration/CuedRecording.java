package org.efferent.lab.calibration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.lab.Recorder;
import org.efferent.lab.training.TrainingJob;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The recording of one stretch of cues. The recorder labels it with the cues as they were given.
 * Once it has ended it is written again, with every sample but only the truth that counts.
 */
final class CuedRecording {
  private final Recorder.Running running;
  private final Recordings recordings;
  private final List<String> targets;
  private final List<RepetitionAttempt> attempts = new ArrayList<>();
  private volatile long firstCue = -1;

  // Only the worker uses these.
  private @Nullable List<RepetitionAttempt> written;
  private long origin;
  private boolean placed;

  CuedRecording(Recorder.Running running, Recordings recordings, List<String> targets) {
    this.running = running;
    this.recordings = recordings;
    this.targets = targets;
  }

  /** One that was labelled before a restart. */
  static CuedRecording reopened(
      Path file, long origin, Recordings recordings, List<String> targets) {
    CuedRecording reopened =
        new CuedRecording(new Ended(List.of(file), 0, ""), recordings, targets);
    reopened.origin = origin;
    reopened.placed = true;
    return reopened;
  }

  private record Ended(List<Path> files, double seconds, String problem)
      implements Recorder.Running {
    @Override
    public void close() {}
  }

  /** What a restart must know of it; nothing unless it has been labelled. */
  Optional<CuedState.Stretch> stretch(List<CuedState.Made> made) {
    return placed && !made.isEmpty()
        ? Optional.of(
            new CuedState.Stretch(String.valueOf(files().get(0).getFileName()), origin, made))
        : Optional.empty();
  }

  /** Notes the source's index of a cue. The first ties the file's time to the source's. */
  void cued(long index) {
    if (firstCue < 0) {
      firstCue = index;
    }
  }

  void add(RepetitionAttempt attempt) {
    attempts.add(attempt);
  }

  List<RepetitionAttempt> attempts() {
    return attempts;
  }

  /** More than one only if the source changed, which ends the cueing. */
  List<Path> files() {
    return running.files();
  }

  String problem() {
    return running.problem();
  }

  void close() {
    running.close();
  }

  /** Leaves the truth of these attempts in the files, and no other. */
  void relabel(List<RepetitionAttempt> counting) {
    if (counting.equals(written)) {
      return;
    }
    List<Path> files = files();
    // The first goes last, since writing it loses the cues that its origin is found by.
    for (int f = files.size() - 1; f >= 0; f--) {
      List<RepetitionAttempt.Span> truth = f == 0 ? spans(counting) : List.of();
      Recording whole;
      try {
        whole = recordings.open(files.get(f));
      } catch (RefusedException unreadable) {
        if (truth.isEmpty()) {
          // It ended before its first sample, so it has no label to lose.
          continue;
        }
        throw unreadable;
      }
      if (f == 0 && !placed) {
        origin = firstCue - firstCueIn(whole);
      }
      try {
        recordings.write(new AttemptsRecording(whole, origin, truth, targets), files.get(f));
        placed |= f == 0;
      } catch (IOException unwritable) {
        throw new RefusedException(
            "%s: cannot label it (%s); free some space, and train again",
            files.get(f), Messages.cause(unwritable));
      }
    }
    written = counting;
  }

  /** A file that ends before its first cue has no labelled sample wherever it is placed. */
  private static long firstCueIn(Recording recording) {
    return recording.markers().stream()
        .filter(marker -> !marker.text().isEmpty())
        .map(marker -> Math.round(marker.seconds() * recording.signal().rateHz()))
        .findFirst()
        .orElse((long) Integer.MAX_VALUE);
  }

  /** Cuts the relabelled recording wherever the number of the repetition changes. */
  List<TrainingJob.Piece> pieces(List<RepetitionAttempt> counting) {
    List<TrainingJob.Piece> pieces = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= counting.size(); to++) {
      int repetition = counting.get(from).slot().repetition();
      if (to == counting.size() || counting.get(to).slot().repetition() != repetition) {
        long start = counting.get(from).start() - origin;
        long end = counting.get(to - 1).end() - origin;
        pieces.add(new TrainingJob.Piece(repetition, files().get(0).toString(), start, end));
        from = to;
      }
    }
    return pieces;
  }

  private static List<RepetitionAttempt.Span> spans(List<RepetitionAttempt> attempts) {
    return attempts.stream().flatMap(attempt -> attempt.spans().stream()).toList();
  }
}
