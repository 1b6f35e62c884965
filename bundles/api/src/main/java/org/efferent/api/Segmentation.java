package org.efferent.api;

/** How a stage cuts a stream into the pieces that are decoded. */
public enum Segmentation {
  /** It does not. */
  NONE,

  /** Into overlapping windows, each of which trains with the truth at its newest sample. */
  SLIDING,

  /**
   * Into gestures, each of which trains with the truth that it mostly covers. The frames between
   * gestures have no {@link Block#rows rows}, and do not train.
   */
  GESTURES
}
