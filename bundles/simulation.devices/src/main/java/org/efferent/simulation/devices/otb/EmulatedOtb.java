package org.efferent.simulation.devices.otb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.efferent.serial.tcp.EmulatedTcpDevice;
import org.efferent.simulation.devices.ElectrodeProbe;

/** An amplifier that takes commands of one length, and sends rows of 16-bit values. */
final class EmulatedOtb implements EmulatedTcpDevice {
  private final ByteBuffer command;
  private final Function<ByteBuffer, Optional<Mode>> firmware;
  private final ElectrodeProbe probe;
  private final float[] sample;
  private Mode mode = Mode.STOPPED;
  private ByteBuffer row = ByteBuffer.allocate(0);
  private long startNanos;
  private long rows;

  /**
   * What a command asks for.
   *
   * @param columns the column of each of the probe's values
   * @param steps what one count is worth in a column
   */
  record Mode(
      int rateHz, int width, int counter, List<Integer> columns, IntFunction<Double> steps) {
    static final Mode STOPPED = new Mode(0, 0, 0, List.of(), column -> 1.0);

    /** The Wi-Fi amplifiers: the electrodes come first, and the counter last. */
    static Mode wireless(int rateHz, int electrodes, int extra) {
      List<Integer> columns = IntStream.range(0, electrodes).boxed().toList();
      Double microvolts = 4.8e6 / (1 << 24);
      return new Mode(rateHz, electrodes + extra, electrodes + extra - 1, columns, c -> microvolts);
    }
  }

  /** The firmware gives nothing for a command that the device would ignore. */
  EmulatedOtb(
      int commandBytes,
      ByteOrder order,
      Function<ByteBuffer, Optional<Mode>> firmware,
      ElectrodeProbe probe,
      int channels) {
    command = ByteBuffer.allocate(commandBytes).order(order);
    this.firmware = firmware;
    this.probe = probe;
    sample = new float[channels];
  }

  @Override
  public void connected() {
    command.clear();
    mode = Mode.STOPPED;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {
    for (int i = offset; i < offset + length; i++) {
      if (!command.put(bytes[i]).hasRemaining()) {
        firmware.apply(command.clear()).ifPresent(asked -> begin(asked, nanos));
      }
    }
  }

  private void begin(Mode asked, long nanos) {
    mode = asked;
    row = ByteBuffer.allocate(Short.BYTES * mode.width).order(command.order());
    startNanos = nanos;
    rows = 0;
  }

  @Override
  public void advance(long nanos, Wire out) {
    for (; mode.rateHz > 0 && dueNanos() <= nanos; rows++) {
      if (probe.measure(dueNanos(), sample)) {
        for (int c = 0; c < Math.min(sample.length, mode.columns.size()); c++) {
          int column = mode.columns.get(c);
          long counts = Math.round(sample[c] / mode.steps.apply(column));
          row.putShort(
              Short.BYTES * column,
              (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, counts)));
        }
        row.putShort(Short.BYTES * mode.counter, (short) rows);
        out.send(row.array(), 0, row.capacity());
      }
    }
  }

  private long dueNanos() {
    return startNanos + (long) ((rows + 1) * 1e9 / mode.rateHz);
  }
}
