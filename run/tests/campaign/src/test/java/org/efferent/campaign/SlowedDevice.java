package org.efferent.campaign;

import org.efferent.serial.EmulatedDevice;

/** An emulated device that can be made to fall behind the clock, as over too slow a link. */
final class SlowedDevice implements EmulatedDevice {
  private final EmulatedDevice device;
  private double share = 1;
  private long lastNanos;
  private long ownNanos;

  SlowedDevice(EmulatedDevice device) {
    this.device = device;
  }

  /** Delivers at a share of its rate. At the full rate, all that it owes comes at once. */
  void deliverAt(double shareOfRate) {
    share = shareOfRate;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {
    device.receive(bytes, offset, length, own(nanos));
  }

  @Override
  public void advance(long nanos, Wire out) {
    device.advance(own(nanos), out);
  }

  private long own(long nanos) {
    ownNanos = share == 1 ? nanos : ownNanos + Math.round(share * Math.max(0, nanos - lastNanos));
    lastNanos = nanos;
    return ownNanos;
  }
}
