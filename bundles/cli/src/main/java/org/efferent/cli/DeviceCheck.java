package org.efferent.cli;

/**
 * One line of what {@code doctor} prints.
 *
 * @param device its id in the profile
 * @param check what was looked at, such as {@code rate}
 * @param found what was measured
 * @param fix what to do, or nothing if all is well
 */
public record DeviceCheck(String device, String check, String found, String fix) {
  boolean passed() {
    return fix.isEmpty();
  }

  /** From a driver's message, which gives the cause, a semicolon and the fix. */
  static DeviceCheck failed(String device, String check, String message) {
    int split = message.indexOf("; ");
    return split < 0
        ? new DeviceCheck(device, check, message, "check the device and its settings")
        : new DeviceCheck(device, check, message.substring(0, split), message.substring(split + 2));
  }
}
