package org.efferent.acquisition.otb;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;

/**
 * What one amplifier, with its settings, is sent and sends back.
 *
 * @param name the amplifier's, for messages
 * @param width the 16-bit values in a row
 * @param counter the column of the sample counter, or {@link #NO_COUNTER}
 * @param buffer the column that says how full its buffer is
 * @param misreadFix what to check when the rows make no sense
 */
record OtbProtocol(
    String name,
    int rateHz,
    ByteOrder order,
    int width,
    int counter,
    int buffer,
    List<Column> columns,
    String startHex,
    String stopHex,
    String misreadFix) {
  static final int NO_COUNTER = -1;

  /** One count of the Wi-Fi amplifiers, in microvolts. */
  private static final float WIRELESS_UV = 4.8e6f / (1 << 24);

  /** A column that becomes a channel, and what one count is worth in its unit. */
  record Column(int index, String name, String unit, float step) {
    Channel channel() {
      return new Channel(name, unit, Short.MIN_VALUE * step, Short.MAX_VALUE * step);
    }
  }

  /** The electrodes of a Wi-Fi amplifier, which start its rows. */
  static List<Column> wireless(int electrodes, String[] grids) {
    List<String> names = OtbGrids.names(grids, Signal.samples(1, electrodes).names());
    return IntStream.range(0, electrodes)
        .mapToObj(c -> new Column(c, names.get(c), "uV", WIRELESS_UV))
        .toList();
  }

  /** The place of a setting among the values that the amplifier has. */
  static int code(String key, int value, List<Integer> choices) {
    if (!choices.contains(value)) {
      throw new RefusedException("%s cannot be %d; choose one of %s", key, value, choices);
    }
    return choices.indexOf(value);
  }

  Signal signal() {
    return Signal.samples(rateHz, columns.stream().map(Column::channel).toList());
  }
}
