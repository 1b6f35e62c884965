package org.efferent.lab.scoring;

/** Counts how one class or finger was detected. A measure with no meaning is NaN. */
public final class Detections {
  private int hits;
  private int misses;
  private int falseAlarms;
  private int rejections;

  /** Counts one decision. */
  public void add(boolean truth, boolean decided) {
    if (truth) {
      hits += decided ? 1 : 0;
      misses += decided ? 0 : 1;
    } else {
      falseAlarms += decided ? 1 : 0;
      rejections += decided ? 0 : 1;
    }
  }

  /** The share of decisions that were right. */
  public double accuracy() {
    return (double) (hits + rejections) / (hits + rejections + misses + falseAlarms);
  }

  /** The share of detections that were right. */
  public double precision() {
    return hitsAmong(hits + falseAlarms);
  }

  /** The share of occurrences that were detected, also called sensitivity. */
  public double recall() {
    return hitsAmong(hits + misses);
  }

  /** The harmonic mean of precision and recall. */
  public double f1() {
    return 2 * hitsAmong(2 * hits + misses + falseAlarms);
  }

  /** The share of absences that passed without a detection. */
  public double specificity() {
    return (double) rejections / (rejections + falseAlarms);
  }

  /** What neither occurred nor was detected has no score; otherwise an empty share is zero. */
  private double hitsAmong(int total) {
    return hits + misses + falseAlarms == 0 ? Double.NaN : (double) hits / Math.max(1, total);
  }
}
