package org.efferent.engine;

import java.util.List;
import java.util.function.UnaryOperator;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that runs the one live pipeline. Whatever it cannot do is a {@code RefusedException},
 * and leaves everything as it was.
 */
@ProviderType
public interface Engine {

  /** The configuration in Configuration Admin; empty before anything runs. */
  Profile profile();

  /**
   * Changes the configuration, and returns once the change is in effect. The first profile starts
   * the pipeline, without waiting for its devices.
   */
  void change(UnaryOperator<Profile> edit);

  /**
   * Each way in which a change to this profile would allow more stimulation, so that a form can ask
   * first. It changes nothing, and gives none for a profile that would be refused.
   */
  List<Increase> increases(Profile next);

  /** Changes to another whole profile, which owes nothing to the last. */
  void replace(Profile profile);

  /** Whether {@link #replace} has ever succeeded. */
  boolean wasReplaced();

  /** How things stand now. It never waits for a change in progress. */
  Status status();

  /** Forgets the latencies so far, so that the status tells of the time from now on. */
  void restartLatency();

  /** Lets the actuators move, clearing an emergency stop. It needs a healthy stream. */
  void arm();

  /** Arms, unless there has been a stop, a disarm or an increase that the person has not seen. */
  default void arm(ArmRequest request) {
    arm();
  }

  /**
   * Arms on behalf of a start-up option, which must not undo what a person has done since.
   *
   * @return false if the stream is not healthy yet, so that it is worth trying again
   */
  boolean armAtStart();

  /** A person's disarm: holds the actuators until they are armed, and clears an emergency stop. */
  void disarm();

  /** Disarms, but leaves in place a stop that the person has not seen, and then refuses. */
  default void disarm(ArmRequest request) {
    disarm();
  }

  /** Software's disarm: holds the actuators until they are armed, and leaves a stop in place. */
  default void hold() {
    if (status().state() != State.STOPPED) {
      disarm();
    }
  }

  /** The emergency stop: holds the actuators until a person arms or disarms them. */
  void stop();

  /** Freezes, resumes or resets every stage that learns in use, shadows included. */
  default void adapt(AdaptationRequest request) {}

  /** Shows a problem with a change that nobody is waiting on, such as a saved profile's. */
  void report(String refusal);

  /** Starts copying the decoder's outputs to a listener, which may be done before anything runs. */
  default Tap tapDecisions(Tap.Listener listener) {
    return observe(listener.asObserver());
  }

  /** Starts telling an observer all that passes, which may be done before anything runs. */
  Tap observe(Observer observer);

  /** Tells the observers what the participant is asked to do from now on. */
  void cue(Cue cue);

  /**
   * Shows a problem that needs a person but leaves control alone, such as a full disk.
   *
   * @param subject an alarm replaces the last on the same subject
   * @param text empty to clear it
   */
  void alarm(String subject, String text);

  /** Leaves every actuator safe, closes the devices and freezes the status. */
  void shutDown();
}
