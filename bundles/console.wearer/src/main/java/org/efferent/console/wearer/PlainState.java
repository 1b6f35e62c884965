package org.efferent.console.wearer;

import org.efferent.engine.State;
import org.efferent.engine.Status;

/**
 * The safety state in a wearer's words.
 *
 * @param advice what to do about it
 * @param canStart whether the wearer may arm now
 */
record PlainState(String title, String advice, boolean canStart) {
  private static final String CLINIC = "Please call your clinic.";

  /** What the configuration store says after it has fallen back on older settings. */
  private static final String CHECK_FIRST = "before arming";

  /**
   * Puts a status into words.
   *
   * @param replaying whether a recording has taken the place of the electrodes
   * @param cueing whether a calibration is giving cues
   */
  static PlainState of(Status status, boolean replaying, boolean cueing) {
    boolean armed = status.state() == State.ARMED;
    if (replaying) {
      return new PlainState(
          "Playing a recording", "It is not following your muscles. " + CLINIC, false);
    }
    if (cueing) {
      return new PlainState("Recalibrating", "Follow the instructions below.", false);
    }
    if (!status.health().fault().isEmpty()) {
      String title = status.state() == State.STOPPED ? "Stopped" : "Paused";
      String after = status.health().resumes() ? " It will then go on by itself." : "";
      return new PlainState(title, remedy(status.health().fault()) + after, false);
    }
    if (armed) {
      return new PlainState("Working", "It follows your muscles.", false);
    }
    String title = status.state() == State.STOPPED ? "Stopped" : "Not started";
    if (!status.health().increased().isEmpty()
        || status.alarms().stream().anyMatch(alarm -> alarm.contains(CHECK_FIRST))) {
      return new PlainState(
          title, "Its settings have changed and must be checked. " + CLINIC, false);
    }
    return status.health().resumes()
        ? new PlainState("Paused", "It will go on by itself in a moment.", false)
        : new PlainState(title, "Nothing will move until you press Start.", true);
  }

  private static String remedy(String fault) {
    return switch (fault) {
      case "starting" -> "It is starting up. Wait a moment.";
      case "no-model" -> "It has not learnt your movements yet. Press Recalibrate.";
      case "source-failed", "source-silent", "source-lagging", "samples-lost" ->
          "The signal from your electrodes is not getting through. Check their battery and cable.";
      case "electrode-flat", "electrode-railed", "electrode-loose", "electrode-invalid" ->
          "An electrode has lost contact. Press it onto your skin, or put the band on again.";
      case "actuator-failed", "actuator-silent" ->
          "The device does not answer. Check its battery and cable.";
      case "actuator-not-set" -> "It has not been set up for you. " + CLINIC;
      default ->
          "Something is wrong inside. If this lasts, switch it off and on, or call your clinic.";
    };
  }
}
