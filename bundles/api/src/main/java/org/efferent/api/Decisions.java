package org.efferent.api;

/** Reads the frames of a {@link Kind#CLASSES} signal the same way everywhere. */
public final class Decisions {

  /** What {@link #chosen} gives when no class is. */
  public static final int NONE = -1;

  private Decisions() {}

  /** The first of the most probable classes, or {@link #NONE} if all are zero. */
  public static int chosen(float[] probabilities) {
    int chosen = NONE;
    float best = 0;
    for (int c = 0; c < probabilities.length; c++) {
      if (probabilities[c] > best) {
        best = probabilities[c];
        chosen = c;
      }
    }
    return chosen;
  }
}
