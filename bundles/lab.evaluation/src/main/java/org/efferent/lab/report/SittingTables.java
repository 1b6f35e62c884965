package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.efferent.lab.SittingScores;
import org.efferent.lab.SittingScores.SittingCurve;
import org.efferent.support.Messages;

/** The scores of whole sittings as text, for the terminal and the page alike. */
public final class SittingTables {
  private SittingTables() {}

  /** What was done. */
  public static String method(SittingScores scores) {
    return "Trained on %s. Each sitting was played whole, starting from that calibration; %s in %%."
        .formatted(String.join(", ", scores.calibration()), scores.measure());
  }

  /** A row for each sitting and profile, under a heading. */
  public static List<List<String>> summary(SittingScores scores) {
    String span = Messages.number(scores.spanSeconds()) + " s";
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("sitting", "profile", "whole", "first " + span, "last " + span));
    for (SittingCurve curve : bySitting(scores)) {
      int last = curve.spans().size() - 1;
      rows.add(
          List.of(
              curve.sitting(),
              curve.profile(),
              percent(curve.score()),
              last < 0 ? "" : percent(curve.spans().get(0).score()),
              last < 0 ? "" : percent(curve.spans().get(last).score())));
    }
    return rows;
  }

  /** The curves with the profiles of each sitting together. */
  static List<SittingCurve> bySitting(SittingScores scores) {
    return scores.curves().stream()
        .map(SittingCurve::sitting)
        .distinct()
        .flatMap(name -> scores.curves().stream().filter(curve -> curve.sitting().equals(name)))
        .toList();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f", 100 * share);
  }
}
