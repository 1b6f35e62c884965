package org.efferent.recording;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.Channel;

/** The columns of a binary file, divided into channels and auxiliaries. */
public final class StoredColumns {
  private static final Pattern OTHER_SENSOR =
      Pattern.compile(
          "(?i)(?<![a-z])(acc(el[a-z]*)?|gyro?(scope)?|mag|trig(ger)?|sync|status|stim?|counter"
              + "|timestamp)[xyz]?(?![a-z])|^[xyz]_dir$");

  private final List<Channel> columns;
  private final int[] channels;
  private final int[] auxiliaries;

  /**
   * Divides them by the first test that any column passes. With none, all are channels.
   *
   * @param tests each says whether the column at a position is an electrode
   */
  public StoredColumns(List<Channel> columns, List<IntPredicate> tests) {
    this.columns = List.copyOf(columns);
    IntPredicate chosen =
        tests.stream().filter(test -> positions().anyMatch(test)).findFirst().orElse(c -> true);
    channels = positions().filter(chosen).toArray();
    auxiliaries = positions().filter(chosen.negate()).toArray();
  }

  /** Whether a name is that of a motion sensor, a trigger or a counter. */
  public static boolean isOtherSensor(String name) {
    return OTHER_SENSOR.matcher(name).find();
  }

  private IntStream positions() {
    return IntStream.range(0, columns.size());
  }

  /** The electrodes. */
  public List<Channel> channels() {
    return IntStream.of(channels).mapToObj(columns::get).toList();
  }

  /** The names of the others. */
  public List<String> auxiliaries() {
    return IntStream.of(auxiliaries).mapToObj(c -> columns.get(c).name()).toList();
  }

  /** What each is taken for, in the file's order. */
  public Map<String, String> uses() {
    Map<String, String> uses = new LinkedHashMap<>();
    columns.forEach(column -> uses.put(column.name(), "channel"));
    auxiliaries().forEach(name -> uses.put(name, "auxiliary"));
    return Collections.unmodifiableMap(uses);
  }

  /** A line on the columns that were set aside, if any were. */
  public List<String> notices() {
    return auxiliaries.length == 0
        ? List.of()
        : List.of(
            auxiliaries.length
                + " of its "
                + columns.size()
                + " signals are taken for auxiliaries; to choose the channels, give --channels");
  }

  /** Copies a value of each column to its place. */
  public void divide(float[] row, float[] sample, float[] others) {
    for (int c = 0; c < channels.length; c++) {
      sample[c] = row[channels[c]];
    }
    for (int a = 0; a < auxiliaries.length; a++) {
      others[a] = row[auxiliaries[a]];
    }
  }
}
