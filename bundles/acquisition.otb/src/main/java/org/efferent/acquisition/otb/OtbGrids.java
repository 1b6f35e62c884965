package org.efferent.acquisition.otb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/**
 * Names each electrode by its row and column in a grid. The channels keep the connector's order.
 */
final class OtbGrids {
  static final String SETTING =
      "The grids in the order of their channels, or one for all: GR04MM1305, GR08MM1305,"
          + " ELSCH064NM2, or rows by columns such as 4x8 if it is wired row by row.";

  private static final Pattern PLAIN = Pattern.compile("([1-9]\\d?)X([1-9]\\d?)");

  /** Each column's pins from the top, with 0 where a corner has no electrode. */
  private static final int[][] ELSCH064NM2 = {
    {4, 5, 11, 10, 24, 32, 34, 39, 40, 49, 50, 62, 61},
    {3, 6, 12, 9, 23, 31, 33, 38, 48, 41, 51, 63, 60},
    {2, 7, 13, 17, 22, 30, 27, 37, 47, 42, 52, 64, 59},
    {1, 8, 14, 18, 21, 29, 26, 36, 46, 43, 53, 56, 58},
    {0, 16, 15, 19, 20, 28, 25, 35, 45, 44, 54, 55, 57}
  };

  private OtbGrids() {}

  /** A layout can describe only one full grid that is wired row by row. */
  static ElectrodeLayout layout(String[] grids, Signal signal) {
    int[][] pins = grids.length == 1 ? pins(grids[0]) : new int[][] {{}};
    ElectrodeLayout grid = ElectrodeLayout.grid(pins[0].length, pins.length);
    return pins[0].length > 0 && pins[0][0] == 1 && grid.fits(signal.width())
        ? grid
        : ElectrodeLayout.UNORDERED;
  }

  /** Such as {@code r2c1}, or {@code g3r2c1} among several grids; with none, the plain names. */
  static List<String> names(String[] grids, List<String> plain) {
    if (grids.length == 0) {
      return plain;
    }
    List<List<String>> each = Stream.of(grids).map(OtbGrids::places).toList();
    int electrodes = each.stream().mapToInt(List::size).sum();
    if (grids.length == 1 && plain.size() % electrodes == 0) {
      each = Collections.nCopies(plain.size() / electrodes, each.get(0));
    } else if (electrodes != plain.size()) {
      throw new RefusedException(
          "grids has %d electrodes and the amplifier gives %d; name a grid for every electrode",
          electrodes, plain.size());
    }
    List<String> names = new ArrayList<>();
    for (int g = 0; g < each.size(); g++) {
      String prefix = each.size() == 1 ? "" : "g" + (g + 1);
      each.get(g).forEach(place -> names.add(prefix + place));
    }
    return names;
  }

  private static List<String> places(String grid) {
    int[][] pins = pins(grid);
    Map<Integer, String> places = new TreeMap<>();
    for (int column = 0; column < pins.length; column++) {
      for (int row = 0; row < pins[column].length; row++) {
        places.put(pins[column][row], "r" + (row + 1) + "c" + (column + 1));
      }
    }
    places.remove(0);
    return List.copyOf(places.values());
  }

  private static int[][] pins(String grid) {
    String code = grid.strip().toUpperCase(Locale.ROOT);
    if (code.equals("ELSCH064NM2")) {
      return ELSCH064NM2;
    }
    if (code.equals("GR04MM1305") || code.equals("GR08MM1305")) {
      // The pins run down one column and up the next, from an empty corner.
      return table(13, 5, (row, column) -> 13 * column + (column % 2 == 0 ? row : 12 - row));
    }
    Matcher plain = PLAIN.matcher(code);
    if (!plain.matches()) {
      throw new RefusedException(
          "grids has the unknown %s; use GR04MM1305, GR08MM1305, ELSCH064NM2, or rows by columns such as 4x8",
          Messages.quote(grid));
    }
    int columns = Integer.parseInt(plain.group(2));
    return table(
        Integer.parseInt(plain.group(1)), columns, (row, column) -> columns * row + column + 1);
  }

  private static int[][] table(int rows, int columns, IntBinaryOperator pin) {
    return IntStream.range(0, columns)
        .mapToObj(
            column -> IntStream.range(0, rows).map(row -> pin.applyAsInt(row, column)).toArray())
        .toArray(int[][]::new);
  }
}
