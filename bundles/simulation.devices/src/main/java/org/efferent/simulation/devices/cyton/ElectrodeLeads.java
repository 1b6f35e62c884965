package org.efferent.simulation.devices.cyton;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.api.device.Emulator;
import org.efferent.simulation.devices.SharedWearer;

/** The leads from a wearer to the board's powered inputs, in order. */
public final class ElectrodeLeads implements EmulatedCyton.Probe, AutoCloseable {
  private final int[] inputs;
  private final float[] sample;
  private final SharedWearer wearer;

  /**
   * Opens the wearer, whose time starts with the first measurement. Its channels beyond the powered
   * ones move the accelerometer if they are in g.
   *
   * @param settings every setting of the driver, as {@code Settings.complete} gives them
   */
  public ElectrodeLeads(Map<String, Object> settings, Emulator.Wearer source) throws IOException {
    Signal signal = source.signal();
    sample = new float[signal.width()];
    List<?> powered = settings.get("powered") instanceof List<?> list ? list : List.of();
    IntStream electrodes =
        IntStream.range(0, Boolean.TRUE.equals(settings.get("daisy")) ? 16 : 8)
            .filter(input -> powered.isEmpty() || powered.contains(input + 1));
    boolean moves = signal.channels().get(signal.width() - 1).unit().equals("g");
    IntStream axes = IntStream.range(0, moves ? 3 : 0).map(a -> EmulatedCyton.FIRST_AXIS + a);
    inputs = IntStream.concat(electrodes, axes).limit(signal.width()).toArray();
    wearer = new SharedWearer(source);
  }

  @Override
  public synchronized boolean measure(long nanos, float[] into) {
    if (!wearer.measure(nanos, 0, sample)) {
      return false;
    }
    for (int c = 0; c < inputs.length; c++) {
      into[inputs[c]] = sample[c];
    }
    return true;
  }

  @Override
  public void close() {
    wearer.close();
  }
}
