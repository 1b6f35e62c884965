package org.efferent.serial.system;

import java.io.IOException;

/** The device's end of an emulated cable. No call waits. */
interface DeviceEnd {

  /** What a driver opens to reach the other end. */
  String port();

  /** Takes what the computer sent, and returns how much that was. */
  int read(byte[] into) throws IOException;

  /** Sends as many of the first {@code length} bytes as fit, and returns how many did. */
  int write(byte[] bytes, int length);

  /** Pulls the cable. */
  void close();
}
