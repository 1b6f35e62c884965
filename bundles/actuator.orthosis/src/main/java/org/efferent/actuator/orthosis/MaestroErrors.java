package org.efferent.actuator.orthosis;

import java.util.List;

/** The Maestro's error register in words. */
final class MaestroErrors {
  static final int TIMED_OUT = 1 << 5;

  private static final String NOISE = "noise on its RX pin; set its serial mode to USB Dual Port";
  private static final String SCRIPT = "a fault in its script; erase the script";
  private static final List<String> BY_BIT =
      List.of(
          NOISE,
          NOISE,
          NOISE,
          "a CRC error; switch off Enable CRC in the Maestro Control Center",
          "a command it did not understand; check the cable, and that it has every channel in use",
          "its serial time-out; lighten the computer's load, or set a time-out of 0.25 s or more",
          SCRIPT,
          SCRIPT,
          SCRIPT);

  private MaestroErrors() {}

  /** The cause and fix for the lowest bit that is set. */
  static String explain(int bits) {
    return bits >> BY_BIT.size() != 0
        ? "errors that no Maestro has; check the port and the cable"
        : BY_BIT.get(Integer.numberOfTrailingZeros(bits));
  }
}
