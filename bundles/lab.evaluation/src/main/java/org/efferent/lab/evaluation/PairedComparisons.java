package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.lab.Evaluation;
import org.efferent.lab.statistics.Wilcoxon;

/** Tests every pair of profiles for a difference, fold against fold or person against person. */
public final class PairedComparisons {
  /** With fewer pairs, even a win in every one has a p-value above 0.05. */
  private static final int PAIRS_FOR_SIGNIFICANCE = 6;

  private PairedComparisons() {}

  private record Pair(String first, String second, double[] differences) {}

  /** Paired by fold. */
  public static List<Evaluation.Comparison> of(List<Evaluation.Result> results, String measure) {
    Map<String, List<Map<String, Double>>> folds = new LinkedHashMap<>();
    results.forEach(result -> folds.put(result.name(), result.folds()));
    return of(folds, measure);
  }

  /** Paired by place in each name's list of measures. */
  public static List<Evaluation.Comparison> of(
      Map<String, List<Map<String, Double>>> measured, String measure) {
    List<Map.Entry<String, List<Map<String, Double>>>> results = List.copyOf(measured.entrySet());
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < results.size(); a++) {
      for (int b = a + 1; b < results.size(); b++) {
        pairs.add(
            new Pair(
                results.get(a).getKey(),
                results.get(b).getKey(),
                differences(results.get(a).getValue(), results.get(b).getValue(), measure)));
      }
    }
    double[] all =
        pairs.stream().mapToDouble(pair -> Wilcoxon.of(pair.differences).p()).sorted().toArray();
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

  /** The warning for so few folds or people that no difference can be significant. */
  public static Optional<String> tooFew(int count, String paired) {
    return count < PAIRS_FOR_SIGNIFICANCE
        ? Optional.of(
            "With " + count + " " + paired + " p cannot fall below 0.05; that takes six or more.")
        : Optional.empty();
  }

  private static double[] differences(
      List<Map<String, Double>> first, List<Map<String, Double>> second, String measure) {
    return IntStream.range(0, first.size())
        .mapToDouble(
            i ->
                first.get(i).getOrDefault(measure, Double.NaN)
                    - second.get(i).getOrDefault(measure, Double.NaN))
        .filter(Double::isFinite)
        .toArray();
  }
}
