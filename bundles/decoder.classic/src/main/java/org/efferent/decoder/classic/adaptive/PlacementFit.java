package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Where the classes lie if the electrodes sit in one placement, given what has been heard. */
final class PlacementFit {
  private static final double NEGLIGIBLE = 1e-3;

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

  /** Class, direction: the variance of the fitted mean, and the mean error before fitting. */
  private final double[][] doubts;

  private final double[][] errors;

  /** Class, direction: the precision of that error as a measure of the offsets that it shares. */
  private final double[][] trusts;

  /** Class, factor: how far the class has moved along the factor, and the variance of that. */
  private final double[][] steps;

  private final double[][] stepDoubts;
  private final double[] shift;
  private final double[] shiftDoubt;
  private final double[] centre;
  private final double[] noDoubt;
  private final double[] variances;
  private final ClassDensity scatter;

  PlacementFit(AdaptiveModel model, int slots) {
    this.model = model;
    int factors = model.stretchFactors.length;
    shares = new double[slots][model.classes];
    means = new double[model.classes][model.directions];
    heard = new double[model.classes];
    densities = new ClassDensity[model.classes];
    Arrays.setAll(densities, c -> new ClassDensity(model.directions, factors));
    doubts = new double[model.classes][model.directions];
    errors = new double[model.classes][model.directions];
    trusts = new double[model.classes][model.directions];
    steps = new double[model.classes][factors];
    stepDoubts = new double[model.classes][factors];
    shift = new double[model.directions];
    shiftDoubt = new double[model.directions];
    centre = new double[model.directions];
    noDoubt = new double[model.directions];
    variances = new double[factors];
    scatter = new ClassDensity(model.directions, factors);
  }

  /** Starts from what the calibration expects in a placement. */
  void start(int chosen) {
    placement = chosen;
    for (int c = 0; c < model.classes; c++) {
      heard[c] = 0;
      DenseVectors.copy(model.expected[placement][c], means[c]);
      for (int k = 0; k < model.directions; k++) {
        doubts[c][k] = model.drift(placement, c, k) + model.common(placement, k);
      }
      for (int f = 0; f < variances.length; f++) {
        stepDoubts[c][f] = model.factorDrift(placement, f);
      }
    }
  }

  /** Makes the densities those of a steady stretch. */
  void describeStretches() {
    describe(model.stretchNoise, model.stretchFactors);
  }

  /** Makes the densities those of one frame. */
  void finish() {
    describe(model.frameNoise, model.frameFactors);
  }

  private void describe(double[][] noise, double[] alongFactors) {
    for (int c = 0; c < model.classes; c++) {
      DenseVectors.copy(alongFactors, variances);
      DenseVectors.addScaled(variances, 1, stepDoubts[c]);
      densities[c].setMean(means[c]);
      densities[c].setSpread(noise[c], doubts[c], model.factors[placement][c], variances);
    }
  }

  /**
   * Finds the offsets that best explain the prototypes as they are now shared among the classes. A
   * class that has not been heard follows only the common offset, and stays wide.
   */
  void estimate(SittingMemory memory) {
    Arrays.fill(shift, 0);
    for (int c = 0; c < model.classes; c++) {
      gather(memory, c);
      Arrays.fill(steps[c], 0);
    }
    // The common offset and the steps depend on each other, and two rounds settle them.
    for (int round = 0; round < 2; round++) {
      estimateShift();
      for (int c = 0; c < model.classes; c++) {
        estimateSteps(c);
      }
    }
    for (int c = 0; c < model.classes; c++) {
      for (int k = 0; k < model.directions; k++) {
        double drift = model.drift(placement, c, k);
        double unknown = 1 - drift * trusts[c][k];
        means[c][k] -= unknown * errors[c][k];
        doubts[c][k] = unknown * (drift + unknown * shiftDoubt[k]);
      }
    }
  }

  /** Puts a class's mean at that of its prototypes. All of its error is yet to be explained. */
  private void gather(SittingMemory memory, int c) {
    double[] expected = model.expected[placement][c];
    Arrays.fill(means[c], 0);
    double weight = 0;
    for (int slot = 0; slot < memory.slots; slot++) {
      double mass = shares[slot][c] * memory.weight(slot);
      if (mass > NEGLIGIBLE) {
        weight += mass;
        DenseVectors.addScaled(means[c], mass, memory.points[slot]);
      }
    }
    heard[c] = weight;
    for (int k = 0; k < expected.length; k++) {
      means[c][k] = weight > 0 ? means[c][k] / weight : expected[k];
      errors[c][k] = means[c][k] - expected[k];
      trusts[c][k] = weight / (model.stretchNoise[c][k] + weight * model.drift(placement, c, k));
    }
  }

  private void estimateShift() {
    for (int k = 0; k < model.directions; k++) {
      double pull = 0;
      double firmness = 1 / model.common(placement, k);
      for (int c = 0; c < model.classes; c++) {
        pull += trusts[c][k] * (errors[c][k] + shift[k]);
        firmness += trusts[c][k];
      }
      for (int c = 0; c < model.classes; c++) {
        errors[c][k] -= pull / firmness - shift[k];
      }
      shift[k] = pull / firmness;
      shiftDoubt[k] = 1 / firmness;
    }
  }

  private void estimateSteps(int c) {
    for (int f = 0; f < variances.length; f++) {
      double[] factor = model.factors[placement][c][f];
      double pull = 0;
      double firmness = 1 / model.factorDrift(placement, f);
      for (int k = 0; k < factor.length; k++) {
        pull += trusts[c][k] * factor[k] * (errors[c][k] + steps[c][f] * factor[k]);
        firmness += trusts[c][k] * factor[k] * factor[k];
      }
      DenseVectors.addScaled(errors[c], steps[c][f] - pull / firmness, factor);
      steps[c][f] = pull / firmness;
      stepDoubts[c][f] = 1 / firmness;
    }
  }

  /** After {@link #estimate}, a variational bound on the logarithm of the memory's likelihood. */
  double bound(SittingMemory memory) {
    double cost = 0;
    for (int k = 0; k < model.directions; k++) {
      double prior = model.common(placement, k);
      cost += shift[k] * shift[k] / prior + Math.log(prior / shiftDoubt[k]);
    }
    for (int c = 0; c < model.classes; c++) {
      cost += heard[c] > 0 ? offsetCost(c) + scatterCost(memory, c) : 0;
    }
    return -cost / 2;
  }

  private double offsetCost(int c) {
    double cost = 0;
    for (int f = 0; f < variances.length; f++) {
      double prior = model.factorDrift(placement, f);
      cost += steps[c][f] * steps[c][f] / prior + Math.log(prior / stepDoubts[c][f]);
    }
    for (int k = 0; k < model.directions; k++) {
      double unknown = 1 - model.drift(placement, c, k) * trusts[c][k];
      cost += trusts[c][k] * errors[c][k] * errors[c][k] - Math.log(unknown);
      centre[k] = means[c][k] + unknown * errors[c][k];
    }
    return cost;
  }

  /** The cost of a class's prototypes lying away from their own {@link #centre}. */
  private double scatterCost(SittingMemory memory, int c) {
    scatter.setMean(centre);
    scatter.setSpread(
        model.stretchNoise[c], noDoubt, model.factors[placement][c], model.stretchFactors);
    double cost = heard[c] * scatter.logDeterminant();
    for (int slot = 0; slot < memory.slots; slot++) {
      double mass = shares[slot][c] * memory.weight(slot);
      if (mass > NEGLIGIBLE) {
        cost += mass * (scatter.distance(memory.points[slot]) + 2 * Math.log(shares[slot][c]));
      }
    }
    return cost;
  }

  /** How many values {@link #save} writes. */
  int size() {
    return 2 + model.classes * (1 + variances.length + 2 * model.directions);
  }

  void save(DoubleBuffer out) {
    out.put(placement).put(score).put(heard);
    for (int c = 0; c < model.classes; c++) {
      out.put(means[c]).put(doubts[c]).put(stepDoubts[c]);
    }
  }

  void load(DoubleBuffer in) {
    placement = (int) in.get();
    score = in.get();
    in.get(heard);
    for (int c = 0; c < model.classes; c++) {
      in.get(means[c]).get(doubts[c]).get(stepDoubts[c]);
    }
    finish();
  }
}
