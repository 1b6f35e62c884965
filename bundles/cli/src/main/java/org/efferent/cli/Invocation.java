package org.efferent.cli;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.lab.Lab;
import org.efferent.lab.Rankings;

/**
 * What every command works with.
 *
 * @param home where state lives
 */
record Invocation(
    Platform platform, Terminal terminal, Interruption interruption, Profiles profiles, Path home) {

  Lab lab() {
    return platform.service(Lab.class);
  }

  Rankings rankings() {
    return platform.service(Rankings.class);
  }

  List<Recording> open(List<Path> files) {
    return files.stream().map(platform.service(Recordings.class)::open).toList();
  }

  Progress progress() {
    return new ProgressBar(terminal, interruption, System::nanoTime);
  }
}
