package org.efferent.acquisition.delsys;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.serial.Link;
import org.efferent.serial.tcp.RowStream;

/** An EMG port that is streaming. Its rows have no counter, so only their values can be checked. */
final class TrignoAcquisition implements Acquisition {
  /** Far beyond any sensor's range, and passed by about half of all misread floats. */
  private static final float MOST_VOLTS = 1;

  private static final int SILENT_ROWS = 1000;

  private final ControlUtility utility;
  private final Link data;
  private final RowStream rows;
  private final List<String> names;
  private final int[] columns;
  private final long[] lastNonZero;
  private volatile int silentBits;
  private long index;

  TrignoAcquisition(
      ControlUtility utility, Link data, List<String> names, int[] columns, Clock clock) {
    this.utility = utility;
    this.data = data;
    this.names = names;
    this.columns = columns.clone();
    lastNonZero = new long[columns.length];
    rows =
        new RowStream(
            data,
            clock,
            Trigno.COLUMNS * Float.BYTES,
            ByteOrder.LITTLE_ENDIAN,
            "the Trigno sends no samples; check its base station, and that the utility is not waiting for a trigger");
  }

  @Override
  public boolean read(Block samples) throws IOException {
    while (!samples.isFull() && rows.has(1, samples.size() == 0)) {
      float[] frame = samples.add(index++);
      int silent = 0;
      for (int c = 0; c < columns.length; c++) {
        float volts = rows.float32(columns[c]);
        if (!(Math.abs(volts) <= MOST_VOLTS)) {
          samples.clear();
          throw new IOException(
              "the Trigno's %s gave %s V, which is not EMG; check that data.port is 50043 or 50041"
                  .formatted(names.get(c), volts));
        }
        frame[c] = volts * 1e6f;
        lastNonZero[c] = volts == 0 ? lastNonZero[c] : index;
        silent |= index - lastNonZero[c] >= SILENT_ROWS ? 1 << c : 0;
      }
      silentBits = silent;
      rows.next();
    }
    return true;
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return data.arrivalNanos();
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(SampleClock.CRYSTAL, false);
  }

  @Override
  public Map<String, Object> details() {
    int bits = silentBits;
    List<String> silent =
        IntStream.range(0, columns.length)
            .filter(c -> ((bits >> c) & 1) == 1)
            .mapToObj(names::get)
            .toList();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("utility", utility.greeting());
    if (!silent.isEmpty()) {
      details.put(
          "note",
          "only zeros come from "
              + String.join(", ", silent)
              + "; check battery and range, and that data.port is 50043 for Avanti sensors or 50041 for older ones");
    }
    return details;
  }

  @Override
  public void close() {
    utility.close();
    data.close();
  }
}
