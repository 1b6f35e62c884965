package org.efferent.engine;

import java.util.Locale;

/** What a person may ask of the stages that learn in use. */
public enum AdaptationRequest {
  /** Keep what has been learnt, and learn no more. */
  FREEZE,
  /** Learn again. */
  RESUME,
  /** Go back to the calibration, and stay frozen or not. */
  RESET;

  /** As commands, routes and the log give it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
