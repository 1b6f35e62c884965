package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;
import java.util.List;

/** Turns the sittings of a training to match each other, as each wore the band its own way. */
final class SittingAlignment {
  private static final int ROUNDS = 4;

  /** Each class's mean over the turned sittings. */
  final double[][] pooled;

  /** For each sitting, the placement that turns it to match the others. */
  final int[] turns;

  /** Sitting, class, feature: the means once turned. */
  final double[][][] turned;

  /** {@code variance} is that of each feature within a class. */
  SittingAlignment(List<LabelledSitting> sittings, RingPlacements placements, double[] variance) {
    int classes = sittings.get(0).counts.length;
    pooled = new double[classes][variance.length];
    turns = new int[sittings.size()];
    turned = new double[sittings.size()][classes][variance.length];
    alignTo(turns.length - 1, sittings, placements, variance);
    alignTo(mostUsual(), sittings, placements, variance);
  }

  /** The band is likeliest to sit as it most often did, or else as it did in the last sitting. */
  private int mostUsual() {
    int usual = 0;
    long most = 0;
    for (int s = 0; s < turns.length; s++) {
      int turn = turns[s];
      long alike = Arrays.stream(turns).filter(other -> other == turn).count();
      if (alike >= most) {
        most = alike;
        usual = s;
      }
    }
    return usual;
  }

  private void alignTo(
      int first, List<LabelledSitting> sittings, RingPlacements placements, double[] variance) {
    int classes = pooled.length;
    Arrays.setAll(pooled, c -> sittings.get(first).means[c].clone());
    for (int round = 0; round < ROUNDS; round++) {
      for (int s = 0; s < turns.length; s++) {
        turns[s] = bestTurn(sittings.get(s).means, placements, variance, turned[s]);
        turn(sittings.get(s).means, placements, turns[s], turned[s]);
      }
      for (int c = 0; c < classes; c++) {
        Arrays.fill(pooled[c], 0);
        for (double[][] means : turned) {
          DenseVectors.addScaled(pooled[c], 1.0 / turns.length, means[c]);
        }
      }
    }
  }

  /** Only whole turns are tried, since a part of one blurs, and a blur resembles any average. */
  private int bestTurn(
      double[][] means, RingPlacements placements, double[] variance, double[][] scratch) {
    int best = RingPlacements.UNTOUCHED;
    double least = Double.POSITIVE_INFINITY;
    for (int h = 0; h < placements.count(); h++) {
      if (placements.turn(h) == Math.rint(placements.turn(h))) {
        turn(means, placements, h, scratch);
        double misfit = misfit(scratch, variance) - placements.logPrior(h);
        if (misfit < least) {
          least = misfit;
          best = h;
        }
      }
    }
    return best;
  }

  private static void turn(double[][] means, RingPlacements placements, int h, double[][] out) {
    for (int c = 0; c < means.length; c++) {
      placements.apply(h, means[c], out[c]);
    }
  }

  /** An offset that is common to all classes does not count. */
  private double misfit(double[][] means, double[] variance) {
    double misfit = 0;
    for (int i = 0; i < variance.length; i++) {
      double sum = 0;
      double squares = 0;
      for (int c = 0; c < means.length; c++) {
        double gap = means[c][i] - pooled[c][i];
        sum += gap;
        squares += gap * gap;
      }
      misfit += (squares - sum * sum / means.length) / variance[i];
    }
    return misfit;
  }
}
