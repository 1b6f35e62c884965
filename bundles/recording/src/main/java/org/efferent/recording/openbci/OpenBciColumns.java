package org.efferent.recording.openbci;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.efferent.recording.HeaderLimits;

/**
 * What each column holds. The counter is first, and the electrodes follow it.
 *
 * @param needed the cells that every row has; an SD card logs the accelerometer in only some
 * @param width the most cells that a row may have
 * @param stamp the column of Unix time, or {@link #ABSENT}
 * @param marker its column, or {@link #ABSENT}
 * @param auxiliaries the columns of all other numbers
 */
record OpenBciColumns(
    int electrodes, int needed, int width, int stamp, int marker, int[] auxiliaries) {
  static final int ABSENT = -1;
  private static final int AXES = 3;
  private static final int CYTON = 8;

  static OpenBciColumns of(FileBeginning opening) {
    List<double[]> rows = opening.rows();
    List<double[]> whole = rows.size() > 1 ? rows.subList(0, rows.size() - 1) : rows;
    int[] sizes = whole.stream().mapToInt(row -> row.length).sorted().toArray();
    int usual = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    double[] row = whole.stream().filter(r -> r.length == usual).findFirst().orElse(new double[0]);
    int stamp = IntStream.range(1, usual).filter(c -> isUnixTime(row[c])).max().orElse(ABSENT);
    int electrodes = electrodes(opening, usual, stamp);
    if (usual > 0 && (usual <= electrodes || (stamp != ABSENT && stamp <= electrodes))) {
      throw opening.refuse(
          "its rows are too short for a counter and "
              + electrodes
              + " electrodes; export it again");
    }
    boolean card = opening.mentions("%OBCI");
    int width = Math.max(card ? electrodes + 1 + AXES : opening.names().size(), usual);
    int last = card && sizes.length > 0 ? Math.min(width, sizes[sizes.length - 1]) : usual;
    boolean marked = stamp != ABSENT && stamp + 1 < usual && !Double.isNaN(row[stamp + 1]);
    int[] auxiliaries = auxiliaries(whole, electrodes, last);
    return new OpenBciColumns(
        electrodes,
        card ? electrodes + 1 : usual,
        width,
        stamp,
        marked ? stamp + 1 : ABSENT,
        auxiliaries);
  }

  private static int[] auxiliaries(List<double[]> rows, int electrodes, int width) {
    return IntStream.range(0, width)
        .filter(c -> c == 0 || c > electrodes)
        .filter(c -> rows.stream().anyMatch(row -> c < row.length && !Double.isNaN(row[c])))
        .toArray();
  }

  /** Whether a value is seconds or milliseconds since 1970, far beyond any electrode's range. */
  static boolean isUnixTime(double value) {
    return value > 1e9 && value < 1e13;
  }

  static double seconds(double unixTime) {
    return unixTime > 1e11 ? unixTime / 1000 : unixTime;
  }

  /** The auxiliaries' names, which are the same in every layout. */
  List<String> auxiliaryNames(List<String> header) {
    List<String> names = new ArrayList<>();
    for (int column : auxiliaries) {
      String name = name(column, column < header.size() ? header.get(column) : "");
      names.add(name.isEmpty() || names.contains(name) ? "column" + (column + 1) : name);
    }
    return List.copyOf(names);
  }

  private String name(int column, String written) {
    if (column == 0) {
      return "counter";
    }
    if (column == stamp || column == marker) {
      return column == stamp ? "timestamp" : "marker";
    }
    if (column <= electrodes + AXES) {
      return "a" + "xyz".charAt(column - electrodes - 1);
    }
    return List.of("other", "not used").contains(written.toLowerCase(Locale.ROOT)) ? "" : written;
  }

  private static int electrodes(FileBeginning opening, int width, int stamp) {
    long named =
        opening.names().stream().filter(name -> name.matches("(?i)E[XEM]G Channel.*")).count();
    long stated = named > 0 ? named : opening.stated("Number of channels").orElse(0.0).longValue();
    if (stated > 0) {
      return HeaderLimits.count(opening.file(), stated, "channels", HeaderLimits.CHANNELS);
    }
    // BrainFlow's layouts differ in where the time stamp lies, and the GUI's old ones in width.
    if (opening.comments().isEmpty() || stamp >= 22) {
      return switch (stamp) {
        case 13, 23 -> 4;
        case 22 -> CYTON;
        case 30 -> 2 * CYTON;
        default ->
            throw opening.refuse(
                "its columns are those of no board that is known; save it as CSV with a header");
      };
    }
    double[] first = opening.rows().isEmpty() ? new double[0] : opening.rows().get(0);
    long values =
        width - 1 - Arrays.stream(first).filter(v -> Double.isNaN(v) || isUnixTime(v)).count();
    if (width > 0 && values < CYTON) {
      return 4;
    }
    return values < 2 * CYTON ? CYTON : 2 * CYTON;
  }
}
