package org.efferent.serial.tcp;

import java.io.IOException;

/** Gives emulators TCP ports on {@link #ADDRESS}, which the real driver then uses. */
public interface EmulatedNetwork {
  /** Where every emulated device is. */
  String ADDRESS = "127.0.0.1";

  /** Runs a device that listens on a free port, for one connection at a time. */
  Endpoint listen(EmulatedTcpDevice device) throws IOException;

  /** Runs a device that keeps trying to connect to a free port, for the driver to listen on. */
  Endpoint dial(EmulatedTcpDevice device) throws IOException;

  /** The port of a running device, and what switches the device off. */
  record Endpoint(int port, Runnable stop) {}
}
