package org.efferent.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the participant is asked to do, from now until the next cue.
 *
 * @param label the gesture's name; empty if unknown, as between two gestures
 * @param targets a number for each finger or joint, in order; empty if there are none
 */
public record Cue(String label, Map<String, Double> targets) {
  /** Nothing is asked. */
  public static final Cue NONE = new Cue("", Map.of());

  /** The label that asks for any movement that is no gesture. */
  public static final String EVERYDAY = "everyday movement";

  /** Copies the map. */
  public Cue {
    targets = Collections.unmodifiableMap(new LinkedHashMap<>(targets));
  }
}
