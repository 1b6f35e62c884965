package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;

/** Scores a model's answers on held-out frames. */
public final class ValidationScores {
  private ValidationScores() {}

  /** The accuracy, or for a trajectory the mean VAF of the targets that vary. */
  public static double score(float[][] answers, float[][] truth, Kind output) {
    if (output != Kind.TRAJECTORY) {
      return accuracy(answers, truth, output == Kind.CLASSES);
    }
    return IntStream.range(0, truth[0].length)
        .mapToDouble(k -> vaf(answers, truth, k))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The share of classes, or of known fingers, that are right. */
  public static double accuracy(float[][] answers, float[][] truth, boolean classes) {
    double right = 0;
    int known = 0;
    for (int i = 0; i < truth.length; i++) {
      for (int k = 0; k < truth[i].length; k++) {
        if (classes ? truth[i][k] == 1 : !Float.isNaN(truth[i][k])) {
          boolean on = classes ? Decisions.chosen(answers[i]) == k : answers[i][k] >= 0.5;
          right += on == (truth[i][k] == 1) ? 1 : 0;
          known++;
        }
      }
    }
    return right / known;
  }

  /** What training reports for an output of any kind. */
  public static List<String> lines(
      List<String> outputs, float[][] answers, float[][] truth, Kind output) {
    if (output != Kind.TRAJECTORY) {
      return lines(outputs, answers, truth, output == Kind.CLASSES);
    }
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      lines.add("  " + outputs.get(k) + ": VAF " + DetectionScores.percent(vaf(answers, truth, k)));
    }
    lines.add("  in all: VAF " + DetectionScores.percent(score(answers, truth, output)));
    return lines;
  }

  /** What training reports: a line for each output, and one for all. */
  public static List<String> lines(
      List<String> outputs, float[][] answers, float[][] truth, boolean classes) {
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      lines.add("  " + outputs.get(k) + ": " + DetectionScores.of(answers, truth, k));
    }
    lines.add(
        String.format(
            Locale.ROOT, "  in all: accuracy %.1f %%", 100 * accuracy(answers, truth, classes)));
    return lines;
  }

  /** The population variance; zero for no values. */
  static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElse(0);
  }

  /** The variance accounted for, where the truth is known; NaN if it never varies. */
  private static double vaf(float[][] answers, float[][] truth, int k) {
    int[] known = IntStream.range(0, truth.length).filter(t -> !Float.isNaN(truth[t][k])).toArray();
    double all = variance(Arrays.stream(known).mapToDouble(t -> truth[t][k]).toArray());
    double left =
        variance(Arrays.stream(known).mapToDouble(t -> truth[t][k] - answers[t][k]).toArray());
    return all > 0 ? 1 - left / all : Double.NaN;
  }
}
