package org.efferent.lab.calibration;

import java.util.List;

/**
 * What could be calibrated with the running profile.
 *
 * @param refusal why nothing can be; empty if something can
 * @param kinds what the decoder can be trained to give, the usual one first
 * @param gestures the usual ones, beside rest
 * @param gloves the ids of the sources that could be gloves
 * @param models the names of the participant's models, the newest first
 * @param running whether a model is in use
 * @param disarms whether cueing will disarm an actuator
 * @param brief whether a gesture is a movement that is made once, rather than a pose that is held
 */
public record Offer(
    String refusal,
    List<String> kinds,
    List<String> gestures,
    List<String> gloves,
    List<String> models,
    boolean running,
    boolean disarms,
    boolean brief) {

  /** An offer of held poses. */
  public Offer(
      String refusal,
      List<String> kinds,
      List<String> gestures,
      List<String> gloves,
      List<String> models,
      boolean running,
      boolean disarms) {
    this(refusal, kinds, gestures, gloves, models, running, disarms, false);
  }
}
