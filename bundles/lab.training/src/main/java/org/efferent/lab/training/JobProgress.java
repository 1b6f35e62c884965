package org.efferent.lab.training;

import org.efferent.api.training.Progress;

/** Hears how a job is going, and cancels it by throwing a {@code CancellationException}. */
public interface JobProgress extends Progress {

  /** A step begins, counted from 1: each fold is one, and the last trains the model. */
  default void step(int step, int steps) {}

  /** Tells a listener that has no use for steps. */
  static JobProgress of(Progress progress) {
    return new JobProgress() {
      @Override
      public void advance(String task, long done, long total, String detail) {
        progress.advance(task, done, total, detail);
      }

      @Override
      public void report(String line) {
        progress.report(line);
      }
    };
  }
}
