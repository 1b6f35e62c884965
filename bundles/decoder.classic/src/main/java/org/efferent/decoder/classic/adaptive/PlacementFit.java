package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Where the classes lie if the electrodes sit in one placement, given what has been heard. */
final class PlacementFit {

  // Variances of effort, where 1 is the step from rest: of a class in a sitting, of one steady
  // stretch within it, and of one frame.
  private static final double CLASS_EFFORT = 0.04;
  private static final double STRETCH_EFFORT = 0.02;
  private static final double FRAME_EFFORT = 0.02;

  /** Slot, class: the probability that a prototype is of a class. */
  final double[][] shares;

  /** Class, direction: the means as fitted. */
  final double[][] means;

  /** For each class, the weight of the prototypes that are taken to be of it. */
  final double[] heard;

  /** Densities of a steady stretch while fitting, and of one frame after {@link #finish}. */
  final ClassDensity[] densities;

  int placement;

  /** The logarithm of this fit's probability. */
  double score;

  private final AdaptiveModel model;
  private final double[][] doubts;
  private final double[] effortDoubts;
  private final double[][] errors;
  private final double[][] trusts;
  private final double[] efforts;
  private final double[] shift;
  private final double[] shiftDoubt;

  PlacementFit(AdaptiveModel model, int slots) {
    this.model = model;
    shares = new double[slots][model.classes];
    means = new double[model.classes][model.directions];
    doubts = new double[model.classes][model.directions];
    errors = new double[model.classes][model.directions];
    trusts = new double[model.classes][model.directions];
    heard = new double[model.classes];
    efforts = new double[model.classes];
    effortDoubts = new double[model.classes];
    shift = new double[model.directions];
    shiftDoubt = new double[model.directions];
    densities = new ClassDensity[model.classes];
    Arrays.setAll(densities, c -> new ClassDensity(model.directions));
  }

  /** Starts from what the calibration expects in a placement. */
  void start(int chosen) {
    placement = chosen;
    for (int c = 0; c < model.classes; c++) {
      heard[c] = 0;
      effortDoubts[c] = CLASS_EFFORT * model.driftShare(placement);
      DenseVectors.copy(model.expected[placement][c], means[c]);
      for (int k = 0; k < model.directions; k++) {
        doubts[c][k] = model.drift(placement, c, k) + model.common(placement, k);
      }
    }
    describe(model.stretchNoise, STRETCH_EFFORT);
  }

  /** Makes the densities those of one frame. */
  void finish() {
    describe(model.frameNoise, FRAME_EFFORT);
  }

  private void describe(double[][] noise, double effortVariance) {
    for (int c = 0; c < model.classes; c++) {
      double[] effort = model.effort[placement][c];
      densities[c].set(means[c], noise[c], doubts[c], effort, effortVariance + effortDoubts[c]);
    }
  }

  /**
   * Finds the offsets that best explain the prototypes as they are now shared among the classes. A
   * class that has not been heard follows only the common offset, and stays wide.
   *
   * @return the variational bound on the logarithm of the prototypes' likelihood
   */
  double estimate(SittingMemory memory) {
    double cost = 0;
    for (int c = 0; c < model.classes; c++) {
      cost += gather(memory, c);
      efforts[c] = 0;
    }
    // The common offset and the efforts depend on each other, and two rounds settle them.
    for (int round = 0; round < 2; round++) {
      estimateShift();
      estimateEfforts();
    }
    for (int k = 0; k < model.directions; k++) {
      double prior = model.common(placement, k);
      cost += shift[k] * shift[k] / prior + Math.log(prior / shiftDoubt[k]);
    }
    for (int c = 0; c < model.classes; c++) {
      cost += estimateClass(c);
    }
    describe(model.stretchNoise, STRETCH_EFFORT);
    return -cost / 2;
  }

  /** Sets a class's weight and mean error, and gives the cost of its prototypes' scatter. */
  private double gather(SittingMemory memory, int c) {
    double[] error = errors[c];
    double[] noise = model.stretchNoise[c];
    double[] expected = model.expected[placement][c];
    double[] effort = model.effort[placement][c];
    Arrays.fill(error, 0);
    double weight = 0;
    double cost = 0;
    for (int slot = 0; slot < memory.slots; slot++) {
      double mass = shares[slot][c] * memory.weight(slot);
      if (mass > 1e-4) {
        weight += mass;
        DenseVectors.addScaled(error, mass, memory.points[slot]);
        cost += 2 * mass * Math.log(shares[slot][c]);
      }
    }
    heard[c] = weight;
    double along = 0;
    for (int k = 0; k < error.length; k++) {
      error[k] = weight > 0 ? error[k] / weight : expected[k];
      trusts[c][k] = weight / (noise[k] + weight * model.drift(placement, c, k));
      along += effort[k] * effort[k] / noise[k];
    }
    for (int slot = 0; slot < memory.slots; slot++) {
      double mass = shares[slot][c] * memory.weight(slot);
      if (mass > 1e-4) {
        double squares = 0;
        double projection = 0;
        for (int k = 0; k < error.length; k++) {
          double gap = memory.points[slot][k] - error[k];
          squares += gap * gap / noise[k];
          projection += gap * effort[k] / noise[k];
        }
        cost += mass * (squares - projection * projection / (along + 1 / STRETCH_EFFORT));
      }
    }
    DenseVectors.addScaled(error, -1, expected);
    return cost + weight * (model.logStretchNoise[c] + Math.log(1 + STRETCH_EFFORT * along));
  }

  private void estimateShift() {
    for (int k = 0; k < model.directions; k++) {
      double pull = 0;
      double firmness = 1 / model.common(placement, k);
      for (int c = 0; c < model.classes; c++) {
        pull += trusts[c][k] * (errors[c][k] - efforts[c] * model.effort[placement][c][k]);
        firmness += trusts[c][k];
      }
      shiftDoubt[k] = 1 / firmness;
      shift[k] = pull / firmness;
    }
  }

  private void estimateEfforts() {
    for (int c = 0; c < model.classes; c++) {
      double[] effort = model.effort[placement][c];
      double pull = 0;
      double firmness = 1 / (CLASS_EFFORT * model.driftShare(placement));
      for (int k = 0; k < effort.length; k++) {
        pull += trusts[c][k] * effort[k] * (errors[c][k] - shift[k]);
        firmness += trusts[c][k] * effort[k] * effort[k];
      }
      effortDoubts[c] = 1 / firmness;
      efforts[c] = pull / firmness;
    }
  }

  /** Sets a class's mean and doubt, and gives the cost of its offsets. */
  private double estimateClass(int c) {
    double prior = CLASS_EFFORT * model.driftShare(placement);
    double cost = efforts[c] * efforts[c] / prior;
    double narrowing = effortDoubts[c] / prior;
    for (int k = 0; k < model.directions; k++) {
      double drift = model.drift(placement, c, k);
      double moved = shift[k] + efforts[c] * model.effort[placement][c][k];
      double left = errors[c][k] - moved;
      double unknown = 1 - drift * trusts[c][k];
      means[c][k] = model.expected[placement][c][k] + moved + (1 - unknown) * left;
      doubts[c][k] = unknown * (drift + unknown * shiftDoubt[k]);
      cost += trusts[c][k] * left * left;
      narrowing *= unknown;
      if (narrowing < 1e-200) {
        cost -= Math.log(narrowing);
        narrowing = 1;
      }
    }
    return cost - Math.log(narrowing);
  }

  /** How many values {@link #save} writes. */
  int size() {
    return 2 + model.classes * (2 + 2 * model.directions);
  }

  void save(DoubleBuffer out) {
    out.put(placement).put(score).put(heard).put(effortDoubts);
    for (int c = 0; c < model.classes; c++) {
      out.put(means[c]).put(doubts[c]);
    }
  }

  void load(DoubleBuffer in) {
    placement = (int) in.get();
    score = in.get();
    in.get(heard).get(effortDoubts);
    for (int c = 0; c < model.classes; c++) {
      in.get(means[c]).get(doubts[c]);
    }
    finish();
  }
}
