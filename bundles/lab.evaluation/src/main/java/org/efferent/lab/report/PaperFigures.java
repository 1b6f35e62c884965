package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.lab.Evaluation;
import org.efferent.lab.SittingScores;
import org.efferent.lab.SittingScores.SittingCurve;
import org.efferent.lab.SittingScores.SpanScore;
import org.efferent.lab.report.Tables.Measure;
import org.efferent.lab.study.Findings;

/** All the figures of a report. It draws those that compare profiles. */
public final class PaperFigures {
  /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000");

  private static final List<String> SHAPES =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          "m-4-4h8v8h-8z",
          "m0-5l5 9h-10z",
          "m0-5l5 5-5 5-5-5z");

  private record Dot(String group, String profile, Map<String, Double> measures) {}

  private PaperFigures() {}

  /** The comparison, and then each profile's own. */
  public static List<PaperFigure> of(Evaluation evaluation) {
    List<PaperFigure> figures = new ArrayList<>(comparison(evaluation));
    for (Evaluation.Result result : evaluation.profiles()) {
      ResultFigures own = new ResultFigures(result);
      Stream.of(own.confusions(), own.rocs(), own.traces()).forEach(figures::addAll);
    }
    return figures;
  }

  /** The variants person by person, if any cell has a result. */
  public static List<PaperFigure> of(Findings findings) {
    return comparison(
        "person",
        findings.measure(),
        findings.cells().stream()
            .map(
                c ->
                    new Dot(
                        findings.people().isEmpty() ? "all" : c.person(),
                        c.variant(),
                        c.measures()))
            .toList());
  }

  /** Each sitting against time. */
  public static List<PaperFigure> of(SittingScores scores) {
    return SittingTables.bySitting(scores).stream().map(curve -> curve(curve, scores)).toList();
  }

  /** The profiles fold by fold, which is person by person or day by day if each has one. */
  static List<PaperFigure> comparison(Evaluation evaluation) {
    List<List<String>> folds = evaluation.folds();
    boolean named =
        evaluation.split().followsPaths() && folds.stream().allMatch(f -> f.size() == 1);
    List<Dot> dots = new ArrayList<>();
    for (int f = 0; f < folds.size(); f++) {
      String group = named ? folds.get(f).get(0) : String.valueOf(f + 1);
      for (Evaluation.Result result : evaluation.profiles()) {
        dots.add(new Dot(group, result.name(), result.folds().get(f)));
      }
    }
    return comparison(named ? evaluation.split().name() : "fold", evaluation.measure(), dots);
  }

  private static List<PaperFigure> comparison(String by, String key, List<Dot> all) {
    List<Dot> dots = all.stream().filter(dot -> dot.measures.containsKey(key)).toList();
    if (dots.isEmpty()) {
      return List.of();
    }
    Measure measure = Tables.headline(key);
    List<String> groups = all.stream().map(Dot::group).distinct().toList();
    List<String> profiles = all.stream().map(Dot::profile).distinct().toList();
    DoubleSummaryStatistics range =
        dots.stream().mapToDouble(dot -> score(dot, measure)).summaryStatistics();
    SvgPlot plot =
        new SvgPlot(
            "Profiles by " + by,
            PlotAxis.names(capitalised(by), groups),
            PlotAxis.numbers(axisTitle(measure), Math.min(90, range.getMin() - 1), 100),
            Math.max(280, groups.size() * Math.max(24, 8 * profiles.size())),
            Math.max(220, 18 * profiles.size()),
            24 + SvgPlot.widthOf(profiles));
    for (int p = 0; p < profiles.size(); p++) {
      mark(plot, p, plot.keyX() + 5, plot.keyY(p));
      plot.text(plot.keyX() + 16, plot.keyY(p) + 4, "start", profiles.get(p));
    }
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of(by, "profile", measure.title()));
    for (Dot dot : dots) {
      int p = profiles.indexOf(dot.profile);
      double beside = 0.6 * ((p + 0.5) / profiles.size() - 0.5);
      mark(plot, p, plot.atX(groups.indexOf(dot.group) + beside), plot.atY(score(dot, measure)));
      rows.add(List.of(dot.group, dot.profile, score(dot, measure)));
    }
    return List.of(plot.finish(rows));
  }

  private static double score(Dot dot, Measure measure) {
    return measure.scale() * dot.measures.getOrDefault(measure.key(), Double.NaN);
  }

  private static void mark(SvgPlot plot, int profile, double x, double y) {
    plot.svg.add(
        "<path fill='{}' d='M{} {}{}'/>",
        COLOURS.get(profile % COLOURS.size()),
        x,
        y,
        SHAPES.get(profile % SHAPES.size()));
  }

  /** A negative score is drawn as 0. */
  private static PaperFigure curve(SittingCurve curve, SittingScores scores) {
    double length = scores.spanSeconds();
    Measure measure = Tables.headline(scores.measure());
    double seconds =
        curve.spans().stream().mapToDouble(SpanScore::startSeconds).max().orElse(0) + length;
    SvgPlot plot =
        new SvgPlot(
            curve.profile() + ": " + curve.sitting(),
            PlotAxis.numbers("Time (s)", 0, seconds),
            PlotAxis.numbers(axisTitle(measure), 0, 100),
            700,
            120,
            0);
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("seconds", "decisions", measure.title()));
    plot.beginLine(false);
    double reached = Double.NEGATIVE_INFINITY;
    for (SpanScore span : curve.spans()) {
      plot.svg.add(
          span.startSeconds() - reached < length / 2 ? "L{} {}" : "M{} {}",
          plot.atX(span.startSeconds()),
          plot.atY(100 * Math.max(0, span.score())));
      reached = span.startSeconds() + length;
      plot.svg.add("H{}", plot.atX(reached));
      rows.add(List.of(span.startSeconds(), span.decisions(), 100 * span.score()));
    }
    plot.svg.add("'/>");
    return plot.finish(rows);
  }

  private static String axisTitle(Measure measure) {
    return capitalised(measure.title()).replace("%", "(%)");
  }

  private static String capitalised(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
