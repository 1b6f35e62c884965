package org.efferent.api;

import java.lang.annotation.Annotation;

/**
 * A stage that needs no training: a filter, a window, a feature, a vote, or a ready-made decoder.
 *
 * @param <S> its settings
 */
public interface Transform<S extends Annotation> extends Stage<S> {

  /** Makes a processor with fresh state, or refuses with a reason. */
  Processor open(S settings, Signal input);

  /**
   * Whether it only picks electrodes. A model stays valid when such a stage's settings change, as
   * long as the same number of channels comes out.
   */
  default boolean picksElectrodes() {
    return false;
  }

  /** How it cuts the stream. For files that are one gesture each, a stage that does is replaced. */
  default Segmentation segmentation() {
    return Segmentation.NONE;
  }
}
