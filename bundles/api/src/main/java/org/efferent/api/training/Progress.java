package org.efferent.api.training;

/** Hears how long work is going. */
public interface Progress {

  /** Hears nothing. */
  Progress NONE = new Progress() {};

  /**
   * A task has advanced. It is over when {@code done} reaches {@code total}.
   *
   * @param detail such as the current loss; may be empty
   */
  default void advance(String task, long done, long total, String detail) {}

  /** A line worth keeping, such as a warning or a validation score. */
  default void report(String line) {}
}
