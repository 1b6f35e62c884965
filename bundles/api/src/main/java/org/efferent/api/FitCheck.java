package org.efferent.api;

import java.util.List;

/**
 * How well a calibration fits the present sitting, as an {@link Adaptive} stage finds it.
 *
 * @param sureness from 0, when it cannot tell, to 1
 * @param finding in plain words, such as "turned by about one electrode"
 * @param holding whether it is so unsure that it decides on no movement
 * @param wanted the gestures that would settle it; empty if it needs none
 */
public record FitCheck(double sureness, String finding, boolean holding, List<String> wanted) {

  /** Copies the list. */
  public FitCheck {
    wanted = List.copyOf(wanted);
  }
}
