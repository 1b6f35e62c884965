package org.efferent.engine;

import java.util.List;
import org.efferent.api.Signal;

/**
 * Samples of a source that runs beside the leading one, as it gave them. Nobody changes them.
 *
 * @param id the source's id in the profile
 * @param signal what it gives
 * @param samples in order
 */
public record MemberSamples(String id, Signal signal, List<Sample> samples) {

  /**
   * One sample.
   *
   * @param index when it was taken, in the leading source's indexes and fractions of them
   * @param values one for each channel
   */
  public record Sample(double index, float[] values) {}
}
