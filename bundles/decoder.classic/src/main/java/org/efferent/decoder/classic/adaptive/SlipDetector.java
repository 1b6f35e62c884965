package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;

/**
 * Notices that the band has slipped: all that has been heard since some moment is better explained
 * by another placement. One odd movement can look like a turned gesture, so it takes at least two.
 */
final class SlipDetector {

  /** Placements nearer than this share of the circle are followed as drift. */
  private static final double LEAST_SLIP = 0.08;

  // Logarithms of likelihood ratios: the most that one gesture gives, and what a slip needs.
  private static final double MOST_A_CLASS = 8;
  private static final double ENOUGH = 11;
  private static final double MIRROR_PENALTY = 4;

  /** The most that one prototype counts against a slip; it may be a movement never trained. */
  private static final double MOST_AGAINST = 10;

  private final AdaptiveModel model;
  private final SittingMemory memory;
  private final SittingFit fit;
  private final int[] newestFirst;
  private final double[] gains;

  SlipDetector(AdaptiveModel model, SittingMemory memory, SittingFit fit) {
    this.model = model;
    this.memory = memory;
    this.fit = fit;
    newestFirst = new int[memory.slots];
    gains = new double[model.classes];
  }

  /**
   * Looks for a slip away from a placement, and if there was one, forgets what came before it.
   *
   * @return whether there was
   */
  boolean forgetsSlip(int from) {
    int used = sort();
    double best = ENOUGH;
    int kept = used;
    for (int h = 1; h < model.placements.count(); h++) {
      if (model.placements.apart(h, from) < LEAST_SLIP) {
        continue;
      }
      Arrays.fill(gains, 0);
      for (int i = 0; i < used - 1; i++) {
        double evidence = add(newestFirst[i], h, Math.max(1, from));
        if (evidence > best) {
          best = evidence;
          kept = i + 1;
        }
      }
    }
    for (int i = kept; i < used; i++) {
      memory.forget(newestFirst[i]);
    }
    return kept < used;
  }

  /** Counts one more prototype, and gives the evidence so far for a slip to placement h. */
  private double add(int slot, int h, int from) {
    int state = fit.plainClass[h][slot];
    double gain = fit.plainEvidence[h][slot] - fit.plainEvidence[from][slot];
    if (state != model.rest || fit.plainClass[from][slot] != model.rest) {
      gains[state] += memory.weight(slot) * Math.max(-MOST_AGAINST, gain);
    }
    double evidence =
        model.placements.isMirrored(h) == model.placements.isMirrored(from) ? 0 : -MIRROR_PENALTY;
    for (int c = 0; c < gains.length; c++) {
      evidence += Math.min(c == model.rest ? 0 : MOST_A_CLASS, gains[c]);
    }
    return evidence;
  }

  private int sort() {
    int used = 0;
    for (int slot = 0; slot < memory.slots; slot++) {
      if (memory.count(slot) > 0) {
        int i = used++;
        for (; i > 0 && memory.lastHeard(newestFirst[i - 1]) < memory.lastHeard(slot); i--) {
          newestFirst[i] = newestFirst[i - 1];
        }
        newestFirst[i] = slot;
      }
    }
    return used;
  }
}
