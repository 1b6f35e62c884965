package org.efferent.api;

/** What the frames of a {@link Signal} mean. */
public enum Kind {
  /** One value a channel: a signal as it was acquired or filtered. */
  SAMPLES,
  /** Consecutive frames of another signal, oldest first: a window, a sequence or a gesture. */
  WINDOW,
  /** Values computed from a window: a vector, a spectrogram or an image. */
  FEATURES,
  /** A probability a class. They sum to one, or are all zero when no class is chosen. */
  CLASSES,
  /** An independent probability a channel, such as "this finger is flexed". */
  ACTIVATIONS,
  /** A continuous target a channel, in the units that it was trained on. */
  TRAJECTORY,
  /** Joint targets, speeds and the named grasp, as {@link CommandLayout} arranges them. */
  COMMAND;

  /** Whether this is what a decoder gives. */
  public boolean isDecision() {
    return this == CLASSES || this == ACTIVATIONS || this == TRAJECTORY;
  }
}
