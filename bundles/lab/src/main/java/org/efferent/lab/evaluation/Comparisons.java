package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.lab.Evaluation;
import org.efferent.lab.statistics.Wilcoxon;

/** Tests every pair of profiles for a difference, fold against fold. */
final class Comparisons {
  private Comparisons() {}

  private record Pair(String first, String second, double[] differences) {}

  static List<Evaluation.Comparison> of(List<Evaluation.Result> results, String measure) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < results.size(); a++) {
      for (int b = a + 1; b < results.size(); b++) {
        pairs.add(pair(results.get(a), results.get(b), measure));
      }
    }
    double[] all = pairs.stream().mapToDouble(pair -> Wilcoxon.of(pair.differences).p()).toArray();
    List<Evaluation.Comparison> comparisons = new ArrayList<>();
    for (Pair pair : pairs) {
      Wilcoxon test = Wilcoxon.of(pair.differences);
      comparisons.add(
          new Evaluation.Comparison(
              pair.first,
              pair.second,
              pair.differences.length,
              Arrays.stream(pair.differences).average().orElse(0),
              test.statistic(),
              test.p(),
              Wilcoxon.holm(test.p(), all)));
    }
    return comparisons;
  }

  private static Pair pair(Evaluation.Result first, Evaluation.Result second, String measure) {
    double[] differences =
        IntStream.range(0, first.folds().size())
            .mapToDouble(
                fold ->
                    first.folds().get(fold).getOrDefault(measure, Double.NaN)
                        - second.folds().get(fold).getOrDefault(measure, Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    return new Pair(first.name(), second.name(), differences);
  }
}
