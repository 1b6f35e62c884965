package org.efferent.decoder.neural.recipe;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How well one output tells on from off, as shares of one. A share of no frames is NaN.
 *
 * @param sensitivity of the frames that are on, those with a probability of a half or more
 * @param specificity of those that are off, those with less
 * @param accuracy of all, those that are right
 * @param auc the area under the ROC curve
 */
public record DetectionScores(double sensitivity, double specificity, double accuracy, double auc) {
  /** Scores one column of the probabilities, wherever its truth is known. */
  public static DetectionScores of(float[][] probabilities, float[][] truth, int column) {
    double[] on = sortedWhere(1, probabilities, truth, column);
    double[] off = sortedWhere(0, probabilities, truth, column);
    double hits = (double) Arrays.stream(on).filter(p -> p >= 0.5).count();
    double rejections = (double) Arrays.stream(off).filter(p -> p < 0.5).count();
    double wins = 0;
    int below = 0;
    int notAbove = 0;
    for (double p : on) {
      while (below < off.length && off[below] < p) {
        below++;
      }
      while (notAbove < off.length && off[notAbove] <= p) {
        notAbove++;
      }
      wins += (below + notAbove) / 2.0;
    }
    return new DetectionScores(
        hits / on.length,
        rejections / off.length,
        (hits + rejections) / (on.length + off.length),
        wins / on.length / off.length);
  }

  @Override
  public String toString() {
    return "sensitivity %s, specificity %s, accuracy %s, AUC %s"
        .formatted(percent(sensitivity), percent(specificity), percent(accuracy), percent(auc));
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "unknown" : String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }

  private static double[] sortedWhere(
      int value, float[][] probabilities, float[][] truth, int column) {
    return IntStream.range(0, truth.length)
        .filter(t -> truth[t][column] == value)
        .mapToDouble(t -> probabilities[t][column])
        .sorted()
        .toArray();
  }
}
