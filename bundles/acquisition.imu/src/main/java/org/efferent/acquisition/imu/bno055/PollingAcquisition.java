package org.efferent.acquisition.imu.bno055;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.Link;

/**
 * Asks for a sample in each period, counted from the start so that delays never add up. Each poll
 * reads on to the mode register, which exposes both a shifted reply and a sensor that was reset.
 */
final class PollingAcquisition implements Acquisition {
  private static final int CALIBRATION = 0x35;
  private static final int WRONG_MODES = 5;
  private static final long LONGEST_WAIT_NANOS = 25_000_000;
  private static final long PATIENCE_NANOS = 500_000_000;

  private final Link link;
  private final UartProtocol uart;
  private final Clock clock;
  private final String port;
  private final SensorQuantity[] quantities;
  private final int mode;
  private final int firstRegister;
  private final double periodNanos;
  private final long startNanos;
  private final float[] sample;
  private final AtomicLong overruns = new AtomicLong();
  private final AtomicLong errors = new AtomicLong();
  private volatile int calibration;
  private long next;
  private long sampledNanos;
  private int wrongModes;

  PollingAcquisition(Link link, Clock clock, String port, Bno055.Config settings)
      throws IOException {
    this.link = link;
    this.clock = clock;
    this.port = port;
    uart = new UartProtocol(link, clock);
    quantities = settings.quantities();
    mode = settings.fusion().mode;
    firstRegister = Arrays.stream(quantities).mapToInt(q -> q.register).min().orElseThrow();
    sample = new float[Arrays.stream(quantities).mapToInt(q -> q.axes).sum()];
    periodNanos = 1e9 / settings.rate_hz();
    new FusionSetup(uart, clock, port).start(mode);
    startNanos = clock.nanos();
    sampledNanos = startNanos;
  }

  @Override
  public boolean read(Block samples) throws IOException {
    long dueNanos = startNanos + (long) Math.ceil(next * periodNanos);
    if (clock.nanos() < dueNanos) {
      clock.sleep(Math.min(LONGEST_WAIT_NANOS, dueNanos - clock.nanos()));
    }
    if (clock.nanos() < dueNanos) {
      return true;
    }
    next = Math.max(next, (long) ((clock.nanos() - startNanos) / periodNanos));
    RequestOutcome outcome = poll();
    if (outcome == RequestOutcome.DONE) {
      System.arraycopy(sample, 0, samples.add(next++), 0, sample.length);
      sampledNanos = clock.nanos();
      return true;
    }
    (outcome == RequestOutcome.OVERRUN ? overruns : errors).incrementAndGet();
    if (clock.nanos() - sampledNanos > PATIENCE_NANOS + periodNanos) {
      throw new IOException(
          "the BNO055 on %s stopped giving samples (%s); check its power and wires"
              .formatted(port, outcome.words));
    }
    return true;
  }

  private RequestOutcome poll() throws IOException {
    RequestOutcome outcome = uart.read(firstRegister, FusionSetup.MODE + 1 - firstRegister);
    if (outcome != RequestOutcome.DONE) {
      return outcome;
    }
    ByteBuffer registers = uart.registers();
    if ((registers.get(FusionSetup.MODE) & 0x0F) != mode
        || (registers.get(FusionSetup.UNITS) & 0x07) != 0) {
      if (++wrongModes >= WRONG_MODES) {
        throw new IOException(
            "the BNO055 on %s was reset and lost its settings; check its power".formatted(port));
      }
      return RequestOutcome.DAMAGED;
    }
    wrongModes = 0;
    int offset = 0;
    for (SensorQuantity quantity : quantities) {
      if (!quantity.decode(registers, sample, offset)) {
        return RequestOutcome.DAMAGED;
      }
      offset += quantity.axes;
    }
    calibration = registers.get(CALIBRATION);
    return RequestOutcome.DONE;
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return link.arrivalNanos();
  }

  @Override
  public Map<String, Object> details() {
    int levels = calibration;
    Map<String, Object> details = new LinkedHashMap<>();
    details.put(
        "calibration",
        "system %s, gyroscope %s, accelerometer %s, magnetometer %s (3 is calibrated)"
            .formatted((levels >> 6) & 3, (levels >> 4) & 3, (levels >> 2) & 3, levels & 3));
    details.put("overruns", overruns.get());
    details.put("errors", errors.get());
    if (!link.note().isEmpty()) {
      details.put("note", link.note());
    }
    return details;
  }

  @Override
  public void close() {
    link.close();
  }
}
