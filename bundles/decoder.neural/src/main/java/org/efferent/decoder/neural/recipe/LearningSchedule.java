package org.efferent.decoder.neural.recipe;

import java.util.Locale;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.learning.Descent;

/**
 * Counts a training's steps and sets their learning rate. The rate falls tenfold after two epochs
 * with no fall in the loss. Within a run it also rises at first and fades at last, so that a run of
 * few steps ends on settled weights.
 */
public final class LearningSchedule {
  private static final int PATIENCE = 2;
  private static final double RISING_STEPS = 5;
  private static final double FADING_SHARE = 0.4;

  private final String task;
  private final int epochs;
  private final int epochSteps;
  private final Progress progress;
  private double rate;
  private int epoch;

  /** A schedule that tells {@code progress} of each step. */
  public LearningSchedule(String task, int epochs, int epochSteps, double rate, Progress progress) {
    this.task = task;
    this.epochs = epochs;
    this.epochSteps = epochSteps;
    this.rate = rate;
    this.progress = progress;
  }

  /** Trains until so many epochs are over in all. */
  public void runUntil(int lastEpoch, Descent descent, Supplier<Batch> batches) {
    long steps = (long) (lastEpoch - epoch) * epochSteps;
    long step = 0;
    double best = Double.POSITIVE_INFINITY;
    int stale = 0;
    for (; epoch < lastEpoch; epoch++) {
      double sum = 0;
      for (int i = 1; i <= epochSteps; i++, step++) {
        double ramp = Math.min((step + 1) / RISING_STEPS, (steps - step) / (FADING_SHARE * steps));
        sum += descent.step(batches.get(), rate * Math.min(1, ramp));
        if (!Double.isFinite(sum)) {
          throw new RefusedException("the training loss became %s; lower learning.rate", sum);
        }
        progress.advance(
            task,
            (long) epoch * epochSteps + i,
            (long) epochs * epochSteps,
            String.format(Locale.ROOT, "epoch %d of %d, loss %.3f", epoch + 1, epochs, sum / i));
      }
      stale = sum < best ? 0 : stale + 1;
      best = Math.min(best, sum);
      if (stale == PATIENCE) {
        rate /= 10;
        stale = 0;
      }
    }
  }

  /** Ends the task, though epochs may be left. */
  public void finish() {
    progress.advance(task, 1, 1, "");
  }
}
