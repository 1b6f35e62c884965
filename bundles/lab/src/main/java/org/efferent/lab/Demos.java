package org.efferent.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.Engine;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.Profile;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that lets a profile run with no hardware and no participant. The wearer is the
 * profile's source if that is simulated, or else its entry {@code wearer}, or else the default one.
 */
@ProviderType
public interface Demos {

  /** The service, or a refusal where the simulation is not installed. */
  static Demos required(@Nullable Demos demos) {
    if (demos == null) {
      throw new RefusedException("this package has no simulation; use a full installation");
    }
    return demos;
  }

  /** Recordings of the wearer to train on, at the rate and channel count of the source. */
  List<Recording> rehearsals(Profile profile);

  /**
   * Trains on all the rehearsals in a process of its own, which a live pipeline can outlast. The
   * model is the one that {@link Lab#train} would write.
   *
   * @return a line that says what was learnt from what
   */
  String trainInBackground(Profile profile, Path model, Progress progress);

  /** If the decoder trains slowly, the profile with a quick spare in its place. */
  Optional<Profile> quickStart(Profile profile);

  /**
   * Starts an emulator for each device that has one.
   *
   * @param real the ids of devices to leave as they are
   */
  Emulated emulate(Profile profile, Set<String> real);

  /** Shows an engine's cues to the simulated people, until the tap is closed. */
  Tap relayCues(Engine engine);

  /** How many electrodes the simulated wearer of the live run has; 0 if there is none. */
  int liveElectrodes();

  /** What has gone wrong for that wearer. */
  Disturbances disturbances();

  /** Changes that, from the next sample on. */
  void disturb(Disturbances disturbances);

  /** Emulators at work, until this is closed. */
  interface Emulated extends AutoCloseable {

    /** The profile, with its drivers pointed at them. */
    Profile profile();

    /** The ids of the devices that are emulated. */
    List<String> ids();

    /** Whether every actuator that could touch a person is emulated. */
    boolean isHarmless();

    @Override
    void close();
  }
}
