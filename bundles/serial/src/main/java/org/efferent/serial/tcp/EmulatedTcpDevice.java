package org.efferent.serial.tcp;

import org.efferent.serial.EmulatedDevice;

/** The far end of a TCP connection. */
public interface EmulatedTcpDevice extends EmulatedDevice {

  /** Begins a new connection, which has none of the last one's bytes. */
  void connected();
}
