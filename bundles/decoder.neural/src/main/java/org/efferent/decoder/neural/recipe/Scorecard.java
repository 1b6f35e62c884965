package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.efferent.api.Decisions;

/** Scores a model's answers on held-out frames. */
public final class Scorecard {
  private Scorecard() {}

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

  /** What training reports: a line for each output, and one for all. */
  public static List<String> lines(
      List<String> outputs, float[][] answers, float[][] truth, boolean classes) {
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < outputs.size(); k++) {
      lines.add("  " + outputs.get(k) + ": " + Detection.of(answers, truth, k));
    }
    lines.add(
        String.format(
            Locale.ROOT, "  in all: accuracy %.1f %%", 100 * accuracy(answers, truth, classes)));
    return lines;
  }
}
