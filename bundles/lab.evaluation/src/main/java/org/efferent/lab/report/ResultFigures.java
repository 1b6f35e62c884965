package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.efferent.lab.Evaluation;

/** Draws one profile's confusion matrices, ROC curves and traces, readable without colour. */
final class ResultFigures {
  private static final int CELL = 34;
  private static final int SHADES = 20;
  private static final int ROC_SIDE = 170;
  private static final int TRACE_WIDTH = 620;
  private static final String NONE = "(none)";

  private final Evaluation.Result result;

  ResultFigures(Evaluation.Result result) {
    this.result = result;
  }

  List<PaperFigure> confusions() {
    return result.confusion().stream().map(this::confusion).toList();
  }

  List<PaperFigure> rocs() {
    List<Evaluation.Output> drawn =
        result.outputs().stream().filter(o -> !o.roc().isEmpty()).toList();
    return MovementOrder.of(drawn.stream().map(Evaluation.Output::name).toList()).stream()
        .map(i -> roc(drawn.get(i)))
        .toList();
  }

  List<PaperFigure> traces() {
    return result.traces().stream().filter(t -> !t.truth().isEmpty()).map(this::trace).toList();
  }

  private String title(String kind, String subject) {
    return result.name() + ": " + kind + (subject.equals("class") ? "" : ", " + subject);
  }

  /** Each cell shows its share of the row, in per cent. */
  private PaperFigure confusion(Evaluation.Confusion matrix) {
    List<Integer> order = MovementOrder.of(matrix.labels());
    List<String> truths = order.stream().map(matrix.labels()::get).toList();
    List<String> decided = new ArrayList<>(truths);
    int size = truths.size();
    if (matrix.counts().stream().anyMatch(row -> row.get(size) > 0)) {
      decided.add(NONE);
    }
    int cell = Math.max(CELL, 120 / size);
    SvgPlot plot =
        new SvgPlot(
            title("confusion", matrix.name()),
            PlotAxis.names("Decoded", decided),
            PlotAxis.names("True", truths).reversed(),
            cell * decided.size(),
            cell * size,
            64);
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("true", "decoded", "decisions", "percent"));
    for (int r = 0; r < size; r++) {
      List<Integer> counts = matrix.counts().get(order.get(r));
      int total = Math.max(1, counts.stream().mapToInt(Integer::intValue).sum());
      for (int c = 0; c < decided.size(); c++) {
        int count = counts.get(c < size ? order.get(c) : size);
        double share = (double) count / total;
        shade(plot, plot.atX(c - 0.5), plot.atY(r - 0.5), cell, cell, share);
        if (count > 0) {
          String percent = share < 0.005 ? "<1" : String.valueOf(Math.round(100 * share));
          plot.text(plot.atX(c), plot.atY(r) + 4, "middle", percent);
        }
        rows.add(List.of(truths.get(r), decided.get(c), count, 100.0 * count / total));
      }
    }
    colourBar(plot, plot.atY(-0.5), cell * size);
    return plot.finish(rows);
  }

  private static void colourBar(SvgPlot plot, double top, double height) {
    for (int i = 0; i < SHADES; i++) {
      double y = top + height * i / SHADES;
      shade(plot, plot.keyX(), y, 12, top + height - y, 1 - i / (SHADES - 1.0));
    }
    plot.svg.add(
        "<rect fill='none' stroke='#000' x='{}' y='{}' width='12' height='{}'/>",
        plot.keyX(),
        top,
        height);
    for (int percent = 0; percent <= 100; percent += 50) {
      plot.text(
          plot.keyX() + 16,
          top + height * (1 - percent / 100.0) + 4,
          "start",
          String.valueOf(percent));
    }
    plot.upright(plot.keyX() + 54, top + height / 2, "middle", "Share of row (%)");
  }

  /** From white to a blue on which black text can still be read. */
  private static void shade(
      SvgPlot plot, double x, double y, double width, double height, double share) {
    plot.svg.add(
        "<rect x='{}' y='{}' width='{}' height='{}' fill='rgb({},{},{})'/>",
        x,
        y,
        width,
        height,
        Math.round(255 - 169 * share),
        Math.round(255 - 87 * share),
        Math.round(255 - 31 * share));
  }

  private PaperFigure roc(Evaluation.Output output) {
    SvgPlot plot =
        new SvgPlot(
            title("ROC", output.name()),
            PlotAxis.numbers("False positive rate", 0, 1),
            PlotAxis.numbers("True positive rate", 0, 1),
            ROC_SIDE,
            ROC_SIDE,
            0);
    plot.svg.add(
        "<path stroke='#999' stroke-dasharray='3' d='M{} {}L{} {}'/>",
        plot.atX(0),
        plot.atY(0),
        plot.atX(1),
        plot.atY(1));
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("falsePositiveRate", "truePositiveRate"));
    plot.beginLine(false);
    for (Evaluation.Point point : output.roc()) {
      plot.svg.add(
          rows.size() == 1 ? "M{} {}" : "L{} {}",
          plot.atX(point.falsePositiveRate()),
          plot.atY(point.truePositiveRate()));
      rows.add(List.of(point.falsePositiveRate(), point.truePositiveRate()));
    }
    plot.svg.add("'/>");
    double area = output.measures().getOrDefault("auc", Double.NaN);
    plot.text(
        plot.atX(1) - 4, plot.atY(0) - 6, "end", String.format(Locale.ROOT, "AUC %.3f", area));
    return plot.finish(rows);
  }

  /** Gestures come at no steady rate, so they are counted and not timed. */
  private PaperFigure trace(Evaluation.Trace trace) {
    Double rateHz = result.measures().get("decisionRateHz");
    double perUnit = rateHz == null ? 1 : rateHz;
    int count = trace.truth().size();
    List<String> levels = new ArrayList<>();
    if (trace.decoded().contains(-1f)) {
      levels.add(NONE);
    }
    MovementOrder.of(trace.levels()).forEach(i -> levels.add(trace.levels().get(i)));
    boolean classes = !trace.levels().isEmpty();
    DoubleSummaryStatistics range =
        Stream.concat(trace.truth().stream(), trace.decoded().stream())
            .mapToDouble(Float::doubleValue)
            .summaryStatistics();
    SvgPlot plot =
        new SvgPlot(
            title("trace", trace.name()),
            PlotAxis.numbers(rateHz == null ? "Decisions" : "Scored time (s)", 0, count / perUnit),
            classes
                ? PlotAxis.names("Movement", levels)
                : PlotAxis.numbers(trace.name(), range.getMin(), range.getMax()),
            TRACE_WIDTH,
            Math.max(110, 18 * levels.size()),
            80);
    for (boolean truth : List.of(true, false)) {
      List<Float> values = truth ? trace.truth() : trace.decoded();
      plot.beginLine(truth);
      plot.svg.add("M{} {}h20M{} ", plot.keyX(), plot.keyY(truth ? 0 : 1), plot.atX(0));
      for (int i = 0; i < count; i++) {
        double level =
            classes ? levels.indexOf(shown(trace, values.get(i)).toString()) : values.get(i);
        plot.svg.add(i == 0 ? "{}H{}" : "V{}H{}", plot.atY(level), plot.atX((i + 1) / perUnit));
      }
      plot.svg.add("'/>");
      plot.text(
          plot.keyX() + 25, plot.keyY(truth ? 0 : 1) + 4, "start", truth ? "true" : "decoded");
    }
    return plot.finish(rows(trace, rateHz == null ? "decision" : "seconds", perUnit));
  }

  private static List<List<?>> rows(Evaluation.Trace trace, String unit, double perUnit) {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of(unit, "true", "decoded"));
    for (int i = 0; i < trace.truth().size(); i++) {
      rows.add(
          List.of(
              i / perUnit,
              shown(trace, trace.truth().get(i)),
              shown(trace, trace.decoded().get(i))));
    }
    return rows;
  }

  /** A class's name, or else the value. */
  private static Object shown(Evaluation.Trace trace, float value) {
    if (trace.levels().isEmpty()) {
      return value;
    }
    return value < 0 ? NONE : trace.levels().get((int) value);
  }
}
