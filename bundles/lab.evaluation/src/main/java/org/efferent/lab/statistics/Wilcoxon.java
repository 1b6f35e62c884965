package org.efferent.lab.statistics;

import java.util.Arrays;

/**
 * The two-sided Wilcoxon signed-rank test, with SciPy's defaults: zeros are dropped, and ties share
 * their mean rank.
 *
 * @param statistic the lesser of the two sums of ranks
 * @param p how likely so uneven a split would be by chance
 */
public record Wilcoxon(double statistic, double p) {
  private static final int MOST_EXACT = 50;
  private static final int MOST_EXACT_WITH_TIES = 13;

  /** Tests whether paired differences lie evenly about zero. */
  public static Wilcoxon of(double[] differences) {
    double[] signed = Arrays.stream(differences).filter(d -> d != 0).toArray();
    if (signed.length == 0) {
      return new Wilcoxon(0, 1);
    }
    // Twice a rank is whole, even in a tie.
    int[] doubled = new int[signed.length];
    boolean tied = signed.length < differences.length;
    int positive = 0;
    for (int i = 0; i < signed.length; i++) {
      double size = Math.abs(signed[i]);
      long equal = Arrays.stream(signed).filter(d -> Math.abs(d) == size).count();
      long less = Arrays.stream(signed).filter(d -> Math.abs(d) < size).count();
      doubled[i] = (int) (2 * less + equal + 1);
      tied |= equal > 1;
      positive += signed[i] > 0 ? doubled[i] : 0;
    }
    int lesser = Math.min(positive, Arrays.stream(doubled).sum() - positive);
    boolean exact = differences.length <= (tied ? MOST_EXACT_WITH_TIES : MOST_EXACT);
    double tail = exact ? exactTail(doubled, lesser) : normalTail(doubled, lesser);
    return new Wilcoxon(lesser / 2.0, Math.min(1, 2 * tail));
  }

  /** Holm's correction of one of several p-values for their number. */
  public static double holm(double p, double[] all) {
    double[] sorted = Arrays.stream(all).sorted().toArray();
    double corrected = 0;
    for (int i = 0; i < sorted.length && sorted[i] <= p; i++) {
      corrected = Math.max(corrected, (sorted.length - i) * sorted[i]);
    }
    return Math.min(1, corrected);
  }

  /** The share of all ways to sign the ranks whose positive ones sum to no more than this. */
  private static double exactTail(int[] ranks, int sum) {
    double[] ways = new double[sum + 1];
    ways[0] = 1;
    for (int rank : ranks) {
      for (int s = sum; s >= rank; s--) {
        ways[s] += ways[s - rank];
      }
    }
    return Math.scalb(Arrays.stream(ways).sum(), -ranks.length);
  }

  private static double normalTail(int[] ranks, int sum) {
    double mean = Arrays.stream(ranks).sum() / 2.0;
    double variance = Arrays.stream(ranks).mapToDouble(rank -> rank * (double) rank).sum() / 4;
    double z = (mean - sum) / Math.sqrt(variance);
    double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    // The series loses digits far out, where Laplace's continued fraction converges quickly.
    double folded = z;
    for (int k = 100; k > 0; k--) {
      folded = z < 3 ? z + folded * z * z / (2 * k + 1) : z + k / folded;
    }
    return z < 3 ? 0.5 - density * folded : density / folded;
  }
}
