package org.efferent.lab.offline;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Supervisor;
import org.efferent.engine.electrodes.ElectrodeDetector;

/** Tells of the electrodes that fail while a recording is decoded. */
final class FailureReport {
  private final Supervisor supervisor;
  private final Recording recording;
  private final Progress progress;
  private final Set<String> told = new LinkedHashSet<>();
  private long affected;

  FailureReport(Supervisor supervisor, Recording recording, Progress progress) {
    this.supervisor = supervisor;
    this.recording = recording;
    this.progress = progress;
  }

  /** Tells of an electrode's first failure. */
  void failed(int electrode) {
    ElectrodeDetector detector = supervisor.detector();
    String name = detector.names().get(electrode);
    if (!told.add(name)) {
      return;
    }
    progress.report(
        String.format(
            Locale.ROOT,
            "%s: %s is %s at %.2f s; %s until it recovers",
            recording.name(),
            name,
            detector.failure(electrode).word(),
            recording.startSeconds() + supervisor.sample() / recording.signal().rateHz(),
            supervisor.leftOut().contains(name)
                ? "it is left out"
                : "live, the actuators would be held"));
  }

  /** A decision has just been made. */
  void decided() {
    affected += supervisor.firstFailed() == Supervisor.NONE ? 0 : 1;
  }

  /** The recording has ended after so many decisions. */
  void ended(long decisions) {
    if (!told.isEmpty()) {
      progress.report(
          recording.name()
              + ": "
              + affected
              + " of "
              + decisions
              + " decisions had a failed electrode: "
              + String.join(", ", told));
    }
  }
}
