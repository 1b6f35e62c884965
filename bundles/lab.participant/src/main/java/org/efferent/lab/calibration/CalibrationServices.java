package org.efferent.lab.calibration;

import java.util.concurrent.Executor;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.Recorder;
import org.efferent.lab.Shelves;
import org.efferent.lab.StandIn;
import org.efferent.lab.training.JobRunner;

/**
 * The services that a calibration works with.
 *
 * @param training where models are scored and trained
 * @param worker does all that takes time, one thing after another
 */
record CalibrationServices(
    Engine engine,
    Catalog catalog,
    Recorder recorder,
    Recordings recordings,
    JobRunner training,
    Floor floor,
    Shelves shelves,
    Clock clock,
    Executor worker,
    StandIn standIn) {

  /** The profile that runs now, less any stand-in, or a refusal if it cannot be calibrated. */
  CalibrationOptions options() {
    Profile profile = engine.profile();
    if (profile.entries().isEmpty()) {
      throw new RefusedException("nothing is running; start a profile first");
    }
    return new CalibrationOptions(Plan.of(standIn.intended(profile), catalog), catalog);
  }
}
