package org.efferent.lab.study;

import java.util.List;
import java.util.Map;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Study;

/**
 * What a grid found. Written as JSON, this is a stored format, and the keys that it shares with an
 * {@link Evaluation} mean the same.
 *
 * @param version of the format
 * @param kind of truth; empty if no cell has a result
 * @param split what was never divided
 * @param seed the study's
 * @param whole whether each recording was one gesture
 * @param people those that each cell stayed within; empty if the study was not divided
 * @param measure the one that variants are compared by
 * @param variants each over all people
 * @param cells person by person
 * @param comparisons of each pair of variants, paired by person, or by fold if there are no people
 * @param notes what a reader should know before trusting the figures
 */
public record Findings(
    int version,
    String kind,
    Study.Split split,
    long seed,
    boolean whole,
    List<String> people,
    String measure,
    List<Summary> variants,
    List<Score> cells,
    List<Evaluation.Comparison> comparisons,
    List<String> notes) {

  /**
   * A variant over the people for whom it has a result.
   *
   * @param name the variant's
   * @param profile the profile's name
   * @param settings those that the grid varies
   * @param people how many there are
   * @param mean of each measure
   * @param sd the sample standard deviation, which takes two people
   */
  public record Summary(
      String name,
      String profile,
      Map<String, String> settings,
      int people,
      Map<String, Double> mean,
      Map<String, Double> sd) {}

  /**
   * How a cell did.
   *
   * @param person whose recordings
   * @param variant its name
   * @param key names its file; empty if it has none
   * @param decisions how many were scored
   * @param measures over all its folds
   * @param failure why it has no result, or empty
   */
  public record Score(
      String person,
      String variant,
      String key,
      int decisions,
      Map<String, Double> measures,
      String failure) {}

  /** How many cells have no result. */
  public long failed() {
    return cells.stream().filter(cell -> !cell.failure.isEmpty()).count();
  }
}
