package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.efferent.lab.Evaluation;
import org.efferent.lab.scoring.Residuals;
import org.efferent.support.Messages;

/** An evaluation's figures as rows of text, of which the first is the heading. */
public final class Tables {
  private static final List<Measure> MEASURES =
      List.of(
          new Measure("accuracy", "accuracy %", 100, "%.1f"),
          new Measure("precision", "precision %", 100, "%.1f"),
          new Measure("recall", "recall (sensitivity) %", 100, "%.1f"),
          new Measure("f1", "F1 %", 100, "%.1f"),
          new Measure("specificity", "specificity %", 100, "%.1f"),
          new Measure("auc", "AUC", 1, "%.3f"),
          new Measure("vaf", "VAF %", 100, "%.1f"),
          new Measure("mse", "MSE", 1, "%.4g"),
          new Measure("falseActivationsPerMinute", "false activations a minute of rest", 1, "%.2f"),
          new Measure("responseDelayMs", "median response delay, ms", 1, "%.0f"),
          new Measure("answered", "movements answered %", 100, "%.1f"),
          new Measure("decisionRateHz", "decisions a second", 1, "%.1f"));

  private Tables() {}

  record Measure(String key, String title, double scale, String format) {
    String show(double value) {
      return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, scale * value);
    }

    String in(Map<String, Double> measures) {
      return show(measures.getOrDefault(key, Double.NaN));
    }
  }

  /** A sentence on how the data were split. */
  public static String method(Evaluation evaluation) {
    return String.format(
        Locale.ROOT,
        "%d folds, split by %s (%d in all)%s, seed %d.",
        evaluation.folds().size(),
        evaluation.split(),
        evaluation.folds().stream().mapToInt(List::size).sum(),
        evaluation.whole() ? ", each file one gesture" : "",
        evaluation.seed());
  }

  /** A column for each profile, and a row for each measure. */
  public static List<List<String>> summary(Evaluation evaluation) {
    List<Evaluation.Result> results = evaluation.profiles();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", results, Evaluation.Result::name));
    for (Measure measure : among(results.stream().map(Evaluation.Result::measures).toList())) {
      rows.add(row(measure.title, results, result -> measure.in(result.measures())));
      if (measure.key.equals(evaluation.measure())) {
        rows.add(row("  mean and SD of folds", results, result -> spread(result, measure)));
      }
    }
    rows.add(row("decisions scored", results, result -> String.valueOf(result.decisions())));
    return rows;
  }

  /** A row for each class, finger or target of one profile. */
  public static List<List<String>> outputs(Evaluation.Result result) {
    List<Measure> measures =
        among(result.outputs().stream().map(Evaluation.Output::measures).toList());
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(result.name(), measures, Measure::title));
    result.outputs().forEach(o -> rows.add(row(o.name(), measures, m -> m.in(o.measures()))));
    return rows;
  }

  /** A row for each pair of profiles. */
  public static List<List<String>> comparisons(Evaluation evaluation) {
    return comparisons(evaluation.comparisons(), evaluation.measure());
  }

  static List<List<String>> comparisons(List<Evaluation.Comparison> pairs, String key) {
    Measure measure = headline(key);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Wilcoxon signed-rank", "difference in " + measure.title, "W", "p", "Holm p"));
    for (Evaluation.Comparison pair : pairs) {
      rows.add(
          List.of(
              pair.first() + " minus " + pair.second(),
              measure.show(pair.difference()),
              Messages.number(pair.statistic()),
              String.format(Locale.ROOT, "%.3g", pair.p()),
              String.format(Locale.ROOT, "%.3g", pair.holmP())));
    }
    return rows;
  }

  /** A row for each fold. */
  static List<List<String>> folds(Evaluation evaluation) {
    Measure measure = headline(evaluation.measure());
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(measure.title, evaluation.profiles(), Evaluation.Result::name));
    for (int f = 0; f < evaluation.folds().size(); f++) {
      int fold = f;
      List<String> groups = evaluation.folds().get(f);
      String more = groups.size() > 1 ? " and " + (groups.size() - 1) + " more" : "";
      String title = "fold " + (f + 1) + ": " + groups.get(0) + more;
      rows.add(row(title, evaluation.profiles(), result -> measure.in(result.folds().get(fold))));
    }
    return rows;
  }

  private static String spread(Evaluation.Result result, Measure measure) {
    double[] values =
        result.folds().stream()
            .mapToDouble(fold -> fold.getOrDefault(measure.key, Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    double deviation = Math.sqrt(Residuals.variance(values) * values.length / (values.length - 1));
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return measure.show(mean) + " (" + measure.show(deviation) + ")";
  }

  static Measure headline(String key) {
    return among(List.of(Map.of(key, 0.0))).get(0);
  }

  static List<Measure> among(List<Map<String, Double>> found) {
    return MEASURES.stream()
        .filter(measure -> found.stream().anyMatch(some -> some.containsKey(measure.key)))
        .toList();
  }

  private static <T> List<String> row(String first, List<T> items, Function<T, String> cell) {
    return Stream.concat(Stream.of(first), items.stream().map(cell)).toList();
  }
}
