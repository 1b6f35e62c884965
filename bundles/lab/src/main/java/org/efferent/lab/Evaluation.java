package org.efferent.lab;

import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;

/**
 * What a study found. Written as JSON, this is the stored format, so its names are for ever. A
 * measure that the data leave undefined is absent from its map.
 *
 * @param version of the format
 * @param kind {@code classes}, {@code activations} or {@code trajectory}
 * @param split what was never divided
 * @param seed the study's
 * @param whole whether each recording was one gesture
 * @param folds for each fold, the groups that it tested on
 * @param measure the one that profiles are compared by
 * @param profiles a result for each
 * @param comparisons one for each pair of profiles
 * @param notes what a reader should know before trusting the figures
 */
public record Evaluation(
    int version,
    String kind,
    Study.Split split,
    long seed,
    boolean whole,
    List<List<String>> folds,
    String measure,
    List<Result> profiles,
    List<Comparison> comparisons,
    List<String> notes) {

  /** The version of the format that is written. */
  public static final int VERSION = 1;

  /**
   * How one profile did.
   *
   * @param name the profile's
   * @param stages those evaluated, with every setting spelt out
   * @param decisions how many were scored
   * @param measures over the decisions of all folds together
   * @param folds the same for each fold
   * @param outputs each class, finger or target by itself
   * @param confusion one matrix for classes, or one for each finger
   * @param traces the start of the first fold
   */
  public record Result(
      String name,
      List<Entry> stages,
      int decisions,
      Map<String, Double> measures,
      List<Map<String, Double>> folds,
      List<Output> outputs,
      List<Confusion> confusion,
      List<Trace> traces) {}

  /**
   * One class, finger or target.
   *
   * @param name as in the recordings
   * @param measures over all folds
   * @param roc its ROC curve, thinned for drawing; empty if it has none
   */
  public record Output(String name, Map<String, Double> measures, List<Point> roc) {}

  /** A point of an ROC curve. */
  public record Point(double falsePositiveRate, double truePositiveRate) {}

  /**
   * Counts of decisions.
   *
   * @param name what was decided
   * @param labels of the rows, and of the columns
   * @param counts a row for each truth: a column for each label, and a last for none of them
   */
  public record Confusion(String name, List<String> labels, List<List<Integer>> counts) {}

  /**
   * Consecutive decisions beside their truth.
   *
   * @param name what was decided
   * @param levels for classes, what the values 0, 1 and so on mean, while -1 is none
   * @param truth a value a decision
   * @param decoded likewise
   */
  public record Trace(String name, List<String> levels, List<Float> truth, List<Float> decoded) {}

  /**
   * A two-sided Wilcoxon signed-rank test of two profiles, paired by fold.
   *
   * @param first a profile's name
   * @param second another's
   * @param pairs the folds in which both have the measure
   * @param difference the mean of the first's measure less the second's
   * @param statistic the lesser sum of ranks
   * @param p the test's p-value
   * @param holmP that, corrected for the number of comparisons
   */
  public record Comparison(
      String first,
      String second,
      int pairs,
      double difference,
      double statistic,
      double p,
      double holmP) {}
}
