package org.efferent.api.device;

import java.util.Map;

/**
 * A service that hears what the participant is asked to do in a live run, as a simulation must.
 *
 * @deprecated Implement {@link org.efferent.api.PipelineObserver#cue}, which needs no simulation.
 */
@Deprecated
public interface CueFollower {
  /**
   * Hears the cue that holds until the next. Both parts are empty when nothing is asked.
   *
   * @param label a gesture's name
   * @param targets a position for each finger or joint, in order
   */
  void cue(String label, Map<String, Double> targets);
}
