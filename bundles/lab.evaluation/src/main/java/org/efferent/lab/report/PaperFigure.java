package org.efferent.lab.report;

import java.util.List;
import java.util.stream.Collectors;
import org.efferent.lab.DecisionFile;

/**
 * One figure, with the numbers that it draws.
 *
 * @param name says what it shows; it is users' text in part
 * @param svg an element that needs no style sheet, for a page or a file
 * @param rows a heading, and then texts and numbers
 */
public record PaperFigure(String name, String svg, List<List<?>> rows) {

  /** The text of its SVG file. */
  public String svgFile() {
    return svg.replaceFirst(
            "<svg ", "<svg class='efferent-figure' xmlns='http://www.w3.org/2000/svg' ")
        + "\n";
  }

  /** The text of its CSV file. */
  public String csvFile() {
    return rows.stream()
        .map(row -> row.stream().map(PaperFigure::cell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String cell(Object value) {
    return value instanceof Number ? value.toString() : DecisionFile.cell(value.toString());
  }
}
