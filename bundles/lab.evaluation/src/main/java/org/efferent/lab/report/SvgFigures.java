package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.efferent.lab.Evaluation;
import org.efferent.lab.SittingScores.SittingCurve;
import org.efferent.lab.SittingScores.SpanScore;

/** Draws an evaluation's figures as inline SVG, which stay readable without colour. */
final class SvgFigures {
  private static final int CELL = 34;
  private static final int LETTER = 7;
  private static final int LONGEST_LABEL = 24;
  private static final int ROC_SIDE = 110;
  private static final int TRACE_WIDTH = 700;

  private final Markup page;

  SvgFigures(Markup page) {
    this.page = page;
  }

  /** Each cell shows its share of the row, in per cent. */
  void confusion(Evaluation.Confusion matrix) {
    List<String> labels = new ArrayList<>(matrix.labels());
    int rows = labels.size();
    if (matrix.counts().stream().anyMatch(row -> row.get(rows) > 0)) {
      labels.add("(none)");
    }
    int margin = margin(labels);
    begin(margin + labels.size() * CELL + 2, margin + rows * CELL + 2, matrix.name());
    for (int c = 0; c < labels.size(); c++) {
      page.add(
          "<text transform='translate({} {}) rotate(-90)'>{}</text>",
          margin + c * CELL + CELL / 2 + 4,
          margin - 6,
          shortened(labels.get(c)));
    }
    for (int r = 0; r < rows; r++) {
      int y = margin + r * CELL;
      text(margin - 6, y + CELL / 2 + 4, "end", shortened(labels.get(r)));
      List<Integer> counts = matrix.counts().get(r);
      int total = Math.max(1, counts.stream().mapToInt(Integer::intValue).sum());
      for (int c = 0; c < labels.size(); c++) {
        int x = margin + c * CELL;
        double share = (double) counts.get(c) / total;
        page.add(
            "<rect class='cell' x='{}' y='{}' width='{}' height='{}' fill-opacity='{}'>"
                + "<title>{} decisions</title></rect>",
            x,
            y,
            CELL,
            CELL,
            share,
            counts.get(c));
        if (counts.get(c) > 0) {
          String percent = share < 0.005 ? "<1" : String.valueOf(Math.round(100 * share));
          text(x + CELL / 2, y + CELL / 2 + 4, "middle", percent);
        }
      }
    }
    end(matrix.name().equals("class") ? "" : matrix.name());
  }

  void roc(Evaluation.Output output) {
    int left = 16;
    int bottom = ROC_SIDE + 8;
    begin(left + ROC_SIDE + 6, bottom + 16, output.name());
    frame(left, 8, ROC_SIDE, ROC_SIDE);
    page.add("<path class='chance' d='M{} {}l{} -{}'/>", left, bottom, ROC_SIDE, ROC_SIDE);
    text(left - 4, 14, "end", "1");
    text(left - 4, bottom + 13, "end", "0");
    text(left + ROC_SIDE, bottom + 13, "middle", "1");
    page.add("<polyline class='decoded' points='");
    for (Evaluation.Point point : output.roc()) {
      page.add(
          "{},{} ",
          left + ROC_SIDE * point.falsePositiveRate(),
          bottom - ROC_SIDE * point.truePositiveRate());
    }
    page.add("'/>");
    double area = output.measures().getOrDefault("auc", Double.NaN);
    text(left + ROC_SIDE - 4, bottom - 6, "end", String.format(Locale.ROOT, "AUC %.3f", area));
    end(shortened(output.name()));
  }

  void trace(Evaluation.Trace trace) {
    List<Float> all = Stream.concat(trace.truth().stream(), trace.decoded().stream()).toList();
    boolean classes = !trace.levels().isEmpty();
    float least = Collections.min(all);
    double low = classes ? Math.min(0, least) : least;
    double high = classes ? trace.levels().size() - 1 : Collections.max(all);
    List<String> ticks = new ArrayList<>(trace.levels());
    if (!classes) {
      Stream.of(low, high).forEach(tick -> ticks.add(String.format(Locale.ROOT, "%.3g", tick)));
    } else if (low < 0) {
      ticks.add(0, "(none)");
    }
    int left = Math.max(60, margin(ticks));
    int height = Math.max(70, 16 * (ticks.size() - 1));
    begin(left + TRACE_WIDTH + 2, height + 36, trace.name());
    frame(left, 2, TRACE_WIDTH, height + 16);
    for (int t = 0; t < ticks.size(); t++) {
      text(left - 6, 14 + height - height * t / (ticks.size() - 1), "end", shortened(ticks.get(t)));
    }
    text(left, height + 32, "start", "1");
    text(left + TRACE_WIDTH, height + 32, "end", "decision " + trace.truth().size());
    double scale = high > low ? height / (high - low) : 0;
    for (String line : List.of("truth", "decoded")) {
      List<Float> values = line.equals("truth") ? trace.truth() : trace.decoded();
      page.add("<path class='{}' d='M{} ", line, left);
      for (int i = 0; i < values.size(); i++) {
        double y = 10 + height - scale * (values.get(i) - low);
        page.add(i == 0 ? "{}H{}" : "V{}H{}", y, left + TRACE_WIDTH * (i + 1.0) / values.size());
      }
      page.add("'/>");
    }
    end(classes ? "" : trace.name());
  }

  /** A sitting's score from 0 to 100 % against time. A negative score is drawn as 0. */
  void curve(SittingCurve curve, double spanSeconds) {
    int left = 44;
    int height = 100;
    double seconds =
        curve.spans().stream().mapToDouble(SpanScore::startSeconds).max().orElse(0) + spanSeconds;
    String name = curve.sitting() + ", " + curve.profile();
    begin(left + TRACE_WIDTH + 2, height + 32, name);
    frame(left, 2, TRACE_WIDTH, height + 12);
    text(left - 6, 12, "end", "100 %");
    text(left - 6, height + 12, "end", "0");
    text(left, height + 28, "start", "0");
    text(left + TRACE_WIDTH, height + 28, "end", Math.round(seconds) + " s");
    page.add("<path class='decoded' d='");
    double reached = Double.NEGATIVE_INFINITY;
    for (SpanScore span : curve.spans()) {
      page.add(
          span.startSeconds() - reached < spanSeconds / 2 ? "L{} {}" : "M{} {}",
          left + TRACE_WIDTH * span.startSeconds() / seconds,
          8 + height * (1 - Math.max(0, span.score())));
      reached = span.startSeconds() + spanSeconds;
      page.add("H{}", left + TRACE_WIDTH * reached / seconds);
    }
    page.add("'/>");
    end(name);
  }

  private void begin(int width, int height, String name) {
    page.add(
        "<figure><svg role='img' aria-label='{}' width='{}' viewBox='0 0 {} {}'>",
        name,
        width,
        width,
        height);
  }

  private void end(String caption) {
    page.add("</svg><figcaption>{}</figcaption></figure>\n", caption);
  }

  private void frame(int x, int y, int width, int height) {
    page.add("<rect class='frame' x='{}' y='{}' width='{}' height='{}'/>", x, y, width, height);
  }

  private void text(int x, int y, String anchor, String words) {
    page.add("<text x='{}' y='{}' text-anchor='{}'>{}</text>", x, y, anchor, words);
  }

  private static int margin(List<String> labels) {
    return 14 + LETTER * labels.stream().mapToInt(l -> shortened(l).length()).max().orElse(0);
  }

  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }
}
