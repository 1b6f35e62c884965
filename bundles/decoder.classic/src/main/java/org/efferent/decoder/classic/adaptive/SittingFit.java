package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Explains a sitting's prototypes by expectation-maximisation under the likeliest placements. Every
 * fit starts afresh from the calibration, so an early mistake can be undone.
 */
final class SittingFit {
  private static final int REFINED = 8;
  private static final int ROUNDS = 3;

  /**
   * A placement that explains this much less before it is fitted, as a logarithm, is not fitted.
   */
  private static final double WORTH_REFINING = 8;

  // Evidence is tempered when prototypes are shared out, most in the first round, so that a class
  // does not seize a doubtful prototype and then find itself confirmed by it.
  private static final double FIRST_TEMPER = 0.25;
  private static final double LATER_TEMPER = 0.6;

  /** Prototypes are not independent, so their evidence counts for only this much. */
  private static final double EVIDENCE = 0.4;

  /** The share of a prototype's evidence that comes from those heard in the same contractions. */
  private static final double LINK = 0.75;

  private static final int LINK_ROUNDS = 4;

  /** A placement this much less likely than the best, as a logarithm, no longer votes. */
  private static final double OUT_OF_THE_RACE = 6;

  /** The refined placements, best first. Their scores are logarithms of probabilities. */
  final PlacementFit[] fits;

  /**
   * Placement, slot: how well the unadapted calibration explains a prototype, and by what class.
   */
  final double[][] plainEvidence;

  final int[][] plainClass;

  private final AdaptiveModel model;
  private final SittingMemory memory;
  private final ClassDensity[][] plain;
  private final double[] plainScores;
  private final double[][][] plainLogs;
  private final double[][] scoredPoints;
  private final double[][] logs;
  private final double[][] pooled;
  private final double[][] walk;
  private final double[] scratch;
  private int live;

  SittingFit(AdaptiveModel model, SittingMemory memory) {
    this.model = model;
    this.memory = memory;
    int placements = model.placements.count();
    fits = new PlacementFit[Math.min(REFINED, placements)];
    Arrays.setAll(fits, i -> new PlacementFit(model, memory.slots));
    plain = new ClassDensity[placements][];
    for (int h = 0; h < placements; h++) {
      PlacementFit unadapted = new PlacementFit(model, 0);
      unadapted.start(h);
      unadapted.describeStretches();
      plain[h] = unadapted.densities;
    }
    plainScores = new double[placements];
    plainLogs = new double[placements][memory.slots][model.classes];
    plainEvidence = new double[placements][memory.slots];
    plainClass = new int[placements][memory.slots];
    scoredPoints = new double[memory.slots][model.directions];
    Arrays.stream(scoredPoints).forEach(point -> Arrays.fill(point, Double.NaN));
    logs = new double[memory.slots][model.classes];
    pooled = new double[memory.slots][model.classes];
    walk = new double[memory.slots][memory.slots];
    scratch = new double[model.classes];
    refit();
  }

  /** How many of the {@link #fits} still vote. */
  int live() {
    return live;
  }

  PlacementFit best() {
    return fits[0];
  }

  void refit() {
    for (int slot = 0; slot < memory.slots; slot++) {
      scorePlainly(slot);
      double total = 1;
      for (double link : memory.links[slot]) {
        total += link;
      }
      for (int other = 0; other < memory.slots; other++) {
        walk[slot][other] = LINK * (memory.links[slot][other] + (other == slot ? 1 : 0)) / total;
      }
    }
    for (int h = 0; h < plainScores.length; h++) {
      plainScores[h] = model.placements.logPrior(h);
      for (int slot = 0; slot < memory.slots; slot++) {
        int label = memory.label(slot);
        double evidence = label < 0 ? plainEvidence[h][slot] : plainLogs[h][slot][label];
        plainScores[h] += EVIDENCE * memory.weight(slot) * evidence;
      }
    }
    double least = plainScores[DenseVectors.largest(plainScores)] - WORTH_REFINING;
    for (PlacementFit fit : fits) {
      int placement = DenseVectors.largest(plainScores);
      if (plainScores[placement] >= least || placement <= RingPlacements.PUT_BACK) {
        refine(fit, placement);
      } else {
        fit.start(placement);
        fit.finish();
        fit.score = -Float.MAX_VALUE;
      }
      plainScores[placement] = Double.NEGATIVE_INFINITY;
    }
    rank();
  }

  /** Most prototypes are as they were at the last fit, and keep their scores. */
  private void scorePlainly(int slot) {
    double[] point = memory.points[slot];
    if (memory.count(slot) == 0 || Arrays.equals(point, scoredPoints[slot])) {
      return;
    }
    DenseVectors.copy(point, scoredPoints[slot]);
    for (int h = 0; h < plain.length; h++) {
      for (int c = 0; c < model.classes; c++) {
        plainLogs[h][slot][c] = plain[h][c].logDensity(point);
        scratch[c] = plainLogs[h][slot][c] + model.logFrequency[c];
      }
      plainClass[h][slot] = DenseVectors.largest(scratch);
      plainEvidence[h][slot] = DenseVectors.softmax(scratch);
    }
  }

  private void refine(PlacementFit fit, int placement) {
    fit.start(placement);

    for (int round = 0; round < ROUNDS; round++) {
      if (round > 0) {
        fit.describeStretches();
      }
      for (int slot = 0; slot < memory.slots; slot++) {
        for (int c = 0; memory.count(slot) > 0 && c < model.classes; c++) {
          logs[slot][c] =
              round == 0
                  ? plainLogs[placement][slot][c]
                  : fit.densities[c].logDensity(memory.points[slot]);
        }
      }
      share(fit, round == 0 ? FIRST_TEMPER : LATER_TEMPER);
      fit.estimate(memory);
    }
    fit.score = model.placements.logPrior(placement) + EVIDENCE * fit.bound(memory);
    fit.finish();
  }

  /** Shares each prototype among the classes, by its own evidence and that of its neighbours. */
  private void share(PlacementFit fit, double temper) {
    for (int slot = 0; slot < memory.slots; slot++) {
      DenseVectors.copy(logs[slot], pooled[slot]);
    }
    for (int round = 0; round < LINK_ROUNDS; round++) {
      for (int slot = 0; slot < memory.slots; slot++) {
        if (memory.count(slot) > 0) {
          pool(slot);
        }
      }
    }
    for (int slot = 0; slot < memory.slots; slot++) {
      double[] shares = fit.shares[slot];
      if (memory.count(slot) == 0 || memory.label(slot) != SittingMemory.NONE) {
        for (int c = 0; c < shares.length; c++) {
          shares[c] = c == memory.label(slot) ? 1 : 0;
        }
      } else {
        Arrays.fill(shares, 0);
        DenseVectors.addScaled(shares, temper, pooled[slot]);
        DenseVectors.addScaled(shares, 1, model.logFrequency);
        DenseVectors.softmax(shares);
      }
    }
  }

  /** One Gauss-Seidel step towards the mean evidence of a random walk along the links. */
  private void pool(int slot) {
    double[] sum = pooled[slot];
    double scale = 1 / (1 - walk[slot][slot]);
    Arrays.fill(sum, 0);
    DenseVectors.addScaled(sum, scale * (1 - LINK), logs[slot]);
    for (int other = 0; other < memory.slots; other++) {
      if (other != slot && walk[slot][other] > 0) {
        DenseVectors.addScaled(sum, scale * walk[slot][other], pooled[other]);
      }
    }
  }

  /** Sorts the fits, and scales their scores so that the probabilities sum to one. */
  private void rank() {
    for (int i = 1; i < fits.length; i++) {
      for (int j = i; j > 0 && fits[j].score > fits[j - 1].score; j--) {
        PlacementFit better = fits[j];
        fits[j] = fits[j - 1];
        fits[j - 1] = better;
      }
    }
    double top = fits[0].score;
    double total = 0;
    for (PlacementFit fit : fits) {
      total += Math.exp(fit.score - top);
    }
    live = 0;
    for (PlacementFit fit : fits) {
      live += fit.score > top - OUT_OF_THE_RACE ? 1 : 0;
      fit.score -= top + Math.log(total);
    }
  }

  /** How many values {@link #save} writes. */
  int size() {
    return 1 + fits.length * fits[0].size();
  }

  void save(DoubleBuffer out) {
    out.put(live);
    for (PlacementFit fit : fits) {
      fit.save(out);
    }
  }

  void load(DoubleBuffer in) {
    live = (int) in.get();
    for (PlacementFit fit : fits) {
      fit.load(in);
    }
  }
}
