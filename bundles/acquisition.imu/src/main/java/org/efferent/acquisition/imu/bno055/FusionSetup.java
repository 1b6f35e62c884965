package org.efferent.acquisition.imu.bno055;

import java.io.IOException;
import org.efferent.api.Clock;

/** Takes a sensor from any state into a fusion mode. */
record FusionSetup(UartProtocol uart, Clock clock, String port) {
  static final int UNITS = 0x3B;
  static final int MODE = 0x3D;

  private static final int CHIP_ID = 0x00;
  private static final int POWER = 0x3E;
  private static final byte BNO055 = (byte) 0xA0;
  private static final int CONFIG_MODE = 0x00;
  private static final int ATTEMPTS = 10;
  private static final long MODE_NANOS = 30_000_000;

  /** Twice what the sensor takes to boot. */
  private static final long BOOT_NANOS = 1_300_000_000;

  void start(int mode) throws IOException {
    identify();
    write(MODE, CONFIG_MODE);
    write(POWER, 0);
    write(UNITS, 0);
    write(MODE, mode);
  }

  /** Only reads, so that nothing is written to some other chip. */
  private void identify() throws IOException {
    long deadline = clock.nanos() + BOOT_NANOS;
    RequestOutcome outcome;
    do {
      outcome = uart.read(CHIP_ID, 1);
      if (outcome == RequestOutcome.DONE && uart.registers().get(CHIP_ID) == BNO055) {
        return;
      }
      settle();
    } while (clock.nanos() < deadline);
    throw new IOException(
        outcome == RequestOutcome.DONE
            ? "the chip on %s has id %02X, not a BNO055's A0; check port, or power it off and on"
                .formatted(port, uart.registers().get(CHIP_ID))
            : ("no BNO055 on %s (%s); tie PS1 high and cross RX and TX, or use"
                    + " efferent.source.text for a board that prints lines")
                .formatted(port, outcome.words));
  }

  private void write(int register, int value) throws IOException {
    RequestOutcome outcome = RequestOutcome.SILENCE;
    for (int attempt = 0; attempt < ATTEMPTS && outcome != RequestOutcome.DONE; attempt++) {
      outcome = uart.write(register, value);
      settle();
    }
    if (outcome != RequestOutcome.DONE) {
      throw new IOException(
          "the BNO055 on %s did not take register %02X (%s); power it off and on"
              .formatted(port, register, outcome.words));
    }
  }

  private void settle() {
    long end = clock.nanos() + MODE_NANOS;
    while (clock.nanos() < end && !Thread.currentThread().isInterrupted()) {
      clock.sleep(end - clock.nanos());
    }
  }
}
