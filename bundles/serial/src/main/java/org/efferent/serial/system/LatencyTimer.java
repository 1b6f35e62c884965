package org.efferent.serial.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An FTDI adapter's timer, which by default holds bytes back for up to 16 ms. */
final class LatencyTimer {
  private LatencyTimer() {}

  /**
   * Sets a port's timer to 1 ms, if it has one.
   *
   * @param devices where Linux describes USB serial ports
   * @return how the user can do it if we may not, or else nothing
   */
  static String shorten(Path devices, String port) {
    Path timer = devices.resolve(port.substring(port.lastIndexOf('/') + 1) + "/latency_timer");
    try {
      if (Files.exists(timer) && !Files.readString(timer).strip().equals("1")) {
        Files.writeString(timer, "1");
      }
      return "";
    } catch (IOException forbidden) {
      return port + " holds bytes back; shorten its latency timer: echo 1 | sudo tee " + timer;
    }
  }
}
