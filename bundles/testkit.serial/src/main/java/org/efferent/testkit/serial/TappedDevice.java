package org.efferent.testkit.serial;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.efferent.serial.EmulatedDevice;

/** An emulated device that keeps what it was sent, to compare with a protocol's examples. */
public final class TappedDevice implements EmulatedDevice {
  private final EmulatedDevice device;
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  private boolean silent;

  /** Passes everything on. */
  public TappedDevice(EmulatedDevice device) {
    this.device = device;
  }

  /** All that it was sent, written like {@code 58 41}. */
  public String heard() {
    return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(heard.toByteArray());
  }

  /** Drops what the device sends from now on, so that a test can inject bytes in its place. */
  public void silence() {
    silent = true;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {
    heard.write(bytes, offset, length);
    device.receive(bytes, offset, length, nanos);
  }

  @Override
  public void advance(long nanos, Wire out) {
    device.advance(nanos, silent ? (bytes, offset, length) -> {} : out);
  }
}
