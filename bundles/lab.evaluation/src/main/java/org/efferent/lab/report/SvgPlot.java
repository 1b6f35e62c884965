package org.efferent.lab.report;

import java.util.List;

/** An SVG drawing with a title and two axes. Marks go into it, and a key to its right. */
final class SvgPlot {
  static final String BLUE = "#004f8a";

  private static final int LETTER = 7;
  private static final int LONGEST_LABEL = 56;
  private static final int TOP = 30;

  final Markup svg = new Markup();
  private final String name;
  private final PlotAxis across;
  private final PlotAxis up;
  private final int width;
  private final int height;
  private final int left;

  /** The sizes are those inside the axes, and of the room for a key. */
  SvgPlot(String name, PlotAxis across, PlotAxis up, int width, int height, int keyWidth) {
    this.name = name;
    this.across = across;
    this.up = up;
    this.width = width;
    this.height = height;
    left = 32 + widthOf(up.labels());
    boolean turned = widthOf(across.labels()) > width / across.ticks().size();
    int bottom = TOP + height;
    int below = 34 + (turned ? widthOf(across.labels()) : 12);
    int all = Math.max(left + width + 16 + keyWidth, left + 8 * shortened(name).length());
    svg.add(
        "<svg role='img' aria-label='{}' width='{}' viewBox='0 0 {} {}' font-family='sans-serif'"
            + " font-size='12'><rect width='100%' height='100%' fill='#fff'/>",
        name, all, all, bottom + below);
    svg.add("<text x='{}' y='18' font-weight='bold'>{}</text>", left, shortened(name));
    for (PlotAxis.Tick tick : across.ticks()) {
      double x = atX(tick.value());
      svg.add("<path stroke='#000' d='M{} {}v4'/>", x, bottom);
      if (turned) {
        upright(x + 4, bottom + 8, "end", tick.label());
      } else {
        text(x, bottom + 18, "middle", tick.label());
      }
    }
    for (PlotAxis.Tick tick : up.ticks()) {
      svg.add("<path stroke='#000' d='M{} {}h-4'/>", left, atY(tick.value()));
      text(left - 7, atY(tick.value()) + 4, "end", tick.label());
    }
    text(left + width / 2.0, bottom + below - 8, "middle", across.title());
    upright(14, TOP + height / 2.0, "middle", up.title());
  }

  double atX(double value) {
    return left + width * across.share(value);
  }

  double atY(double value) {
    return TOP + height * (1 - up.share(value));
  }

  /** Where the key begins. */
  double keyX() {
    return left + width + 14;
  }

  double keyY(int line) {
    return TOP + 8 + 18 * line;
  }

  void text(double x, double y, String anchor, String words) {
    svg.add("<text x='{}' y='{}' text-anchor='{}'>{}</text>", x, y, anchor, shortened(words));
  }

  void upright(double x, double y, String anchor, String words) {
    svg.add(
        "<text transform='translate({} {}) rotate(-90)' text-anchor='{}'>{}</text>",
        x,
        y,
        anchor,
        shortened(words));
  }

  /** Opens a line, whose path the caller adds and closes with {@code '/>}. */
  void beginLine(boolean truth) {
    svg.add(
        "<path class='{}' fill='none' stroke='{}' stroke-width='{}' d='",
        truth ? "truth" : "decoded",
        truth ? "#ccc" : BLUE,
        truth ? 6 : 1.3);
  }

  PaperFigure finish(List<List<?>> rows) {
    svg.add(
        "<rect fill='none' stroke='#000' x='{}' y='{}' width='{}' height='{}'/></svg>",
        left,
        TOP,
        width,
        height);
    return new PaperFigure(name, svg.toString(), List.copyOf(rows));
  }

  static int widthOf(List<String> labels) {
    return LETTER * labels.stream().mapToInt(l -> shortened(l).length()).max().orElse(0);
  }

  /** Long names often differ only at their ends, so the middle goes. */
  private static String shortened(String label) {
    int letters = label.codePointCount(0, label.length());
    int half = LONGEST_LABEL / 2 - 1;
    return letters <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, half))
            + "…"
            + label.substring(label.offsetByCodePoints(0, letters - half));
  }
}
