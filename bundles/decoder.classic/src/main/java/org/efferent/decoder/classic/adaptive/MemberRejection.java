package org.efferent.decoder.classic.adaptive;

import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.Processor;
import org.efferent.api.Sink;

/** Asks another decoder how much like a trained movement a frame is, once it is moved back. */
final class MemberRejection implements Sink {
  /** Enough to show which class is likeliest. */
  private static final float LEAST_SCALE = 1e-3f;

  private final Processor rejector;
  private final int rest;
  private boolean resting;
  private float total;

  MemberRejection(Processor rejector, int rest) {
    this.rest = rest;
    this.rejector = rejector;
  }

  /**
   * Scales the probabilities by the sum of the rejector's. Its rest does not count for a movement.
   */
  void scale(Block moved, float[] probabilities) {
    total = 0;
    resting = Decisions.chosen(probabilities) == rest;
    rejector.process(moved, this);
    for (int c = 0; c < probabilities.length; c++) {
      probabilities[c] *= Math.max(LEAST_SCALE, Math.min(1, total));
    }
  }

  @Override
  public void accept(Block decisions) {
    for (int i = 0; i < decisions.size(); i++) {
      total = 0;
      float[] theirs = decisions.frame(i);
      for (int c = 0; c < theirs.length; c++) {
        total += c != rest || resting ? theirs[c] : 0;
      }
    }
  }

  void close() {
    rejector.close();
  }
}
