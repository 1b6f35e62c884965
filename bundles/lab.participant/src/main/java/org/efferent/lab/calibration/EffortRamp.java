package org.efferent.lab.calibration;

import java.util.ArrayList;
import java.util.List;

/** A hold whose effort rises in equal steps from light to full. Times are sample indexes. */
record EffortRamp(long start, long end) {
  /** The effort that a ramp starts with. */
  static final double FIRST = 0.1;

  /** How far a person trails a target that moves steadily. */
  static final double LAG_MS = 300;

  private static final int STEPS = 10;

  /** The effort that is asked at a sample. */
  double effortAt(long index) {
    return Math.min(STEPS, Math.max(0, (index - start) * STEPS / (end - start)) + 1)
        / (double) STEPS;
  }

  /** The truth from a sample on: each step's share of the full targets, so many samples late. */
  List<RepetitionAttempt.Span> spans(long from, long lag, float[] full) {
    List<RepetitionAttempt.Span> spans = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      long first = Math.max(from, startOf(step) + lag);
      long last = Math.min(end, startOf(step + 1) + lag);
      float[] targets = new float[full.length];
      for (int t = 0; t < targets.length; t++) {
        targets[t] = full[t] * (step + 1) / STEPS;
      }
      if (first < last) {
        spans.add(new RepetitionAttempt.Span(first, last, "", targets));
      }
    }
    return spans;
  }

  private long startOf(int step) {
    return start + (end - start) * step / STEPS;
  }
}
