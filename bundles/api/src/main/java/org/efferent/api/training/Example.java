package org.efferent.api.training;

/**
 * A frame, and what a decoder should give for it.
 *
 * @param frame the input
 * @param truth at the frame's newest sample, a value for each of the truth's channels: one-hot for
 *     a class, and NaN where unknown
 */
public record Example(float[] frame, float[] truth) {

  /** Whether every value of the truth is known. */
  public boolean isKnown() {
    for (float value : truth) {
      if (Float.isNaN(value)) {
        return false;
      }
    }
    return true;
  }
}
