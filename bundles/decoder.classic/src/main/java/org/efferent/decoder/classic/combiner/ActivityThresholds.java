package org.efferent.decoder.classic.combiner;

import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.support.Reservoir;

/**
 * Tells from a trajectory which targets are active.
 *
 * @param rests each target's resting value
 * @param margins how far from it a target must be to count as active
 */
record ActivityThresholds(float[] rests, float[] margins) {
  private static final int SAMPLE = 20_000;

  /** A target rests in the middle of the narrowest span that holds one in so many of its values. */
  private static final int DENSEST = 5;

  /** A target's range leaves out one in so many of its values at each end. */
  private static final int OUTLYING = 200;

  /** Finds the resting values, and margins that are a share of each target's range. */
  static ActivityThresholds of(Training training, double threshold) {
    Reservoir reservoir = new Reservoir(SAMPLE);
    float[] noFrame = {};
    for (Take take : training.takes()) {
      take.forEach(
          (frame, length, truth) -> {
            if (new Example(frame, truth).isKnown()) {
              reservoir.offer(noFrame, truth);
            }
          });
    }
    List<Example> known = reservoir.kept();
    if (known.isEmpty()) {
      throw new RefusedException("no window has all its targets; record for longer");
    }
    float[] rests = new float[training.truth().width()];
    float[] margins = new float[rests.length];
    for (int k = 0; k < rests.length; k++) {
      int target = k;
      double[] sorted = known.stream().mapToDouble(e -> e.truth()[target]).sorted().toArray();
      int tail = sorted.length / OUTLYING;
      rests[k] = (float) mode(sorted);
      margins[k] = (float) (threshold * (sorted[sorted.length - 1 - tail] - sorted[tail]));
    }
    return new ActivityThresholds(rests, margins);
  }

  /** Of spans equally narrow the lowest wins, as a finger rests extended. */
  private static double mode(double[] sorted) {
    int span = sorted.length / DENSEST;
    int best = 0;
    for (int i = 1; i + span < sorted.length; i++) {
      if (sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best]) {
        best = i;
      }
    }
    return sorted[best + span / 2];
  }

  /** The same take, with 1 for each active target and 0 for each at rest as its truth. */
  Take relabel(Take take) {
    return new Take() {
      @Override
      public String name() {
        return take.name();
      }

      @Override
      public void forEach(Visitor visitor) {
        float[] active = new float[rests.length];
        take.forEach(
            (frame, length, truth) -> {
              for (int k = 0; k < active.length; k++) {
                float moved = Math.abs(truth[k] - rests[k]) > margins[k] ? 1 : 0;
                active[k] = Float.isNaN(truth[k]) ? Float.NaN : moved;
              }
              visitor.visit(frame, length, active);
            });
      }
    };
  }
}
