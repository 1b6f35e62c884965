package org.efferent.acceptance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Draws a bundle graph in rows, each bundle above all that it imports. */
final class BundlePicture {
  private static final int WIDTH = 1000;
  private static final int BOX = 146;
  private static final int LINE = 18;
  private static final int GAP = 38;

  private final BundleGraph graph;
  private final Map<String, Box> boxes = new HashMap<>();

  private record Box(List<String> bundles, int x, int top) {
    int bottom() {
      return top + bundles.size() * LINE + 10;
    }
  }

  BundlePicture(BundleGraph graph) {
    this.graph = graph;
  }

  String svg() {
    List<Box> placed = new ArrayList<>();
    int top = 10;
    for (List<List<String>> row : rows().values()) {
      row.sort(Comparator.comparingDouble(group -> pull(group.get(0))));
      int bottom = top;
      for (int i = 0; i < row.size(); i++) {
        Box box = new Box(row.get(i), WIDTH * (2 * i + 1) / (2 * row.size()), top);
        box.bundles.forEach(bundle -> boxes.put(bundle, box));
        placed.add(box);
        bottom = Math.max(bottom, box.bottom());
      }
      top = bottom + GAP;
    }
    StringBuilder svg = new StringBuilder();
    svg.append(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 "
                + WIDTH
                + " "
                + (top - GAP + 10))
        .append("' font-family='sans-serif' font-size='13' text-anchor='middle'>\n")
        .append("<rect width='100%' height='100%' fill='white'/>\n");
    placed.forEach(box -> svg.append(lines(box)));
    placed.forEach(box -> svg.append(draw(box)));
    return svg.append("</svg>\n").toString();
  }

  /** Bundles that nothing imports share a box if they import the same. */
  private Map<Integer, List<List<String>>> rows() {
    Map<Object, List<String>> groups = new LinkedHashMap<>();
    for (String bundle : graph.imports.keySet()) {
      boolean imported = graph.imports.values().stream().anyMatch(its -> its.containsKey(bundle));
      groups
          .computeIfAbsent(imported ? bundle : graph.nearest(bundle), key -> new ArrayList<>())
          .add(bundle);
    }
    Map<Integer, List<List<String>>> rows = new TreeMap<>(Comparator.reverseOrder());
    groups
        .values()
        .forEach(
            group ->
                rows.computeIfAbsent(height(group.get(0)), key -> new ArrayList<>()).add(group));
    return rows;
  }

  private int height(String bundle) {
    return graph.nearest(bundle).stream().mapToInt(this::height).max().orElse(-1) + 1;
  }

  /** Where the boxes that import it are, so that few lines cross. */
  private double pull(String bundle) {
    return boxes.entrySet().stream()
        .filter(above -> graph.nearest(above.getKey()).contains(bundle))
        .mapToInt(above -> above.getValue().x)
        .average()
        .orElse(WIDTH);
  }

  private String lines(Box box) {
    StringBuilder lines = new StringBuilder();
    String bundle = box.bundles.get(0);
    for (String imported : graph.nearest(bundle)) {
      Box below = boxes.get(imported);
      lines
          .append(
              "<path d='M"
                  + box.x
                  + " "
                  + box.bottom()
                  + "L"
                  + below.x
                  + " "
                  + below.top
                  + "' stroke='#789'")
          .append(graph.imports.get(bundle).get(imported) ? " stroke-dasharray='4'/>\n" : "/>\n");
    }
    return lines.toString();
  }

  private static String draw(Box box) {
    StringBuilder drawn = new StringBuilder();
    drawn
        .append(
            "<rect x='"
                + (box.x - BOX / 2)
                + "' y='"
                + box.top
                + "' width='"
                + BOX
                + "' height='"
                + (box.bottom() - box.top))
        .append("' rx='5' fill='#e8f0f8' stroke='#357'/>\n");
    int y = box.top + 1;
    for (String bundle : box.bundles) {
      y += LINE;
      drawn.append("<text x='" + box.x + "' y='" + y + "'>" + bundle + "</text>\n");
    }
    return drawn.toString();
  }
}
