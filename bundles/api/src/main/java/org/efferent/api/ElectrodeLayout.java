package org.efferent.api;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How electrodes lie on the limb, in the order of their channels.
 *
 * @param shape the arrangement
 * @param rows for a grid, whose channels go row by row; otherwise zero
 * @param columns for a grid; otherwise zero
 */
public record ElectrodeLayout(Shape shape, int rows, int columns) {

  /** Nobody has said, so a stage must find out from the data, or assume nothing. */
  public static final ElectrodeLayout UNSTATED = new ElectrodeLayout(Shape.UNSTATED, 0, 0);

  /** Evenly spaced around the limb, with the last beside the first. */
  public static final ElectrodeLayout RING = new ElectrodeLayout(Shape.RING, 0, 0);

  /** Each in a place of its own, as over chosen muscles. */
  public static final ElectrodeLayout UNORDERED = new ElectrodeLayout(Shape.UNORDERED, 0, 0);

  private static final Pattern GRID = Pattern.compile("grid ?([1-9]\\d{0,3}) ?x ?([1-9]\\d{0,3})");

  /** The arrangements. */
  public enum Shape {
    UNSTATED,
    RING,
    GRID,
    UNORDERED
  }

  /** A grid whose channels go row by row. */
  public static ElectrodeLayout grid(int rows, int columns) {
    return new ElectrodeLayout(Shape.GRID, rows, columns);
  }

  /** Reads what {@link #toString} gives, or refuses. */
  public static ElectrodeLayout parse(String text) {
    String words = text.strip().toLowerCase(Locale.ROOT);
    Matcher grid = GRID.matcher(words);
    if (grid.matches()) {
      return grid(Integer.parseInt(grid.group(1)), Integer.parseInt(grid.group(2)));
    }
    return switch (words) {
      case "auto" -> UNSTATED;
      case "ring" -> RING;
      case "unordered" -> UNORDERED;
      default ->
          throw new RefusedException(
              "layout must be auto, ring, unordered, or a grid's rows and columns as in grid 8x4");
    };
  }

  /** Whether it can describe so many electrodes. */
  public boolean fits(int electrodes) {
    return shape != Shape.GRID || rows * columns == electrodes;
  }

  /** One of {@code auto}, {@code ring}, {@code unordered} and such as {@code grid 8x4}. */
  @Override
  public String toString() {
    return switch (shape) {
      case UNSTATED -> "auto";
      case GRID -> "grid " + rows + "x" + columns;
      case RING, UNORDERED -> shape.name().toLowerCase(Locale.ROOT);
    };
  }
}
