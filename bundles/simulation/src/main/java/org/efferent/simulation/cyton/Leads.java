package org.efferent.simulation.cyton;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;

/** The leads from a wearer to the board's powered inputs, in order. */
public final class Leads implements EmulatedCyton.Probe, AutoCloseable {
  private final Signal signal;
  private final Block block;
  private final int[] inputs;
  private final Acquisition wearer;
  private long wearerNanos;
  private long originNanos;
  private long blockStart = -1;
  private boolean ended;

  /**
   * Opens the wearer, whose time starts with the first measurement. Its channels beyond the powered
   * ones move the accelerometer if they are in g.
   *
   * @param settings every setting of the driver, as {@code Settings.complete} gives them
   */
  public Leads(Map<String, Object> settings, Emulator.Wearer source) throws IOException {
    signal = source.signal();
    block = new Block(signal);
    List<?> powered = settings.get("powered") instanceof List<?> list ? list : List.of();
    IntStream electrodes =
        IntStream.range(0, Boolean.TRUE.equals(settings.get("daisy")) ? 16 : 8)
            .filter(input -> powered.isEmpty() || powered.contains(input + 1));
    boolean moves = signal.channels().get(signal.width() - 1).unit().equals("g");
    IntStream axes = IntStream.range(0, moves ? 3 : 0).map(a -> EmulatedCyton.FIRST_AXIS + a);
    inputs = IntStream.concat(electrodes, axes).limit(signal.width()).toArray();
    wearer =
        source.open(
            new Clock() {
              @Override
              public long nanos() {
                return wearerNanos;
              }

              @Override
              public void sleep(long nanos) {
                wearerNanos += Math.max(0, nanos);
              }
            });
  }

  @Override
  public synchronized boolean measure(long nanos, float[] into) {
    if (blockStart < 0) {
      blockStart = 0;
      originNanos = nanos;
    }
    long index = (long) ((nanos - originNanos) * signal.rateHz() / 1e9 + 0.25);
    while (!ended && index >= blockStart + block.size()) {
      draw();
    }
    if (index < blockStart || index >= blockStart + block.size()) {
      return false;
    }
    float[] frame = block.frame((int) (index - blockStart));
    for (int c = 0; c < inputs.length; c++) {
      into[inputs[c]] = frame[c];
    }
    return true;
  }

  private void draw() {
    blockStart += block.size();
    block.clear();
    try {
      ended = !wearer.read(block);
    } catch (IOException unreadable) {
      // The board falls silent, which its driver reports.
      ended = true;
    }
    wearerNanos += block.size() == 0 ? (long) (1e9 / signal.rateHz()) : 0;
  }

  @Override
  public synchronized void close() {
    ended = true;
    try {
      wearer.close();
    } catch (IOException unclosed) {
      // Nothing was written to it.
    }
  }
}
