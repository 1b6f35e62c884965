package org.efferent.cli;

import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Catalog;
import org.efferent.lab.Lab;
import org.efferent.lab.Rankings;
import org.efferent.lab.editing.Profiles;
import org.efferent.runtime.live.DeviceTypes;
import org.efferent.runtime.live.FrameworkServices;
import org.efferent.runtime.live.Interruption;
import org.efferent.runtime.live.RunSetup;

/**
 * What every command works with.
 *
 * @param home where state lives
 */
record Invocation(
    FrameworkServices platform,
    Terminal terminal,
    Interruption interruption,
    Profiles profiles,
    Path home) {
  /** The help for a command's PROFILE. */
  static final String PROFILE_HELP = "A name that `efferent profiles` lists, or a file.";

  /** The profile that a command's PROFILE names. */
  RunSetup setup(String profile) {
    return RunSetup.read(profiles.find(profile));
  }

  Lab lab() {
    return platform.service(Lab.class);
  }

  DeviceTypes deviceTypes() {
    return new DeviceTypes(platform.service(Catalog.class));
  }

  Rankings rankings() {
    return platform.service(Rankings.class);
  }

  Recordings recordings() {
    return platform.recordings();
  }

  /** Shows the notices, gaps and missing values of the first seconds of a replay. */
  void surveyReplay(RunSetup setup, double seconds) {
    if (setup.replayed().isEmpty()) {
      return;
    }
    try (InputRecordings inputs =
        new InputRecordings(this, setup.replayed().stream().toList(), setup.hints())) {
      if (inputs.members().size() == 1) {
        inputs.survey(inputs.takes().get(0), seconds);
      }
    } catch (RefusedException damage) {
      // The source refuses in the same words, once it has played whatever comes before.
    }
  }

  Progress progress() {
    return new ProgressBar(terminal, interruption, System::nanoTime);
  }
}
