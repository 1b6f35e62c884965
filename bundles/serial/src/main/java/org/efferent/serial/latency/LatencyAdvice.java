package org.efferent.serial.latency;

/** How to make an FTDI adapter pass its bytes on at once. */
public final class LatencyAdvice {
  private LatencyAdvice() {}

  /** The fix on this computer. */
  public static String here() {
    return on(System.getProperty("os.name", ""));
  }

  /** The fix on a system, named as in {@code os.name}. */
  public static String on(String system) {
    if (system.startsWith("Windows")) {
      return "in Device Manager, open the port's Port Settings, then Advanced, set Latency Timer"
          + " to 1, and replug the adapter";
    }
    if (system.startsWith("Mac")) {
      return "replug the adapter with no hub between, and use its /dev/cu.usbserial port, whose"
          + " latency timer Efferent sets";
    }
    return "shorten the adapter's latency timer:"
        + " echo 1 | sudo tee /sys/bus/usb-serial/devices/*/latency_timer";
  }
}
