package org.efferent.serial;

/**
 * The far end of a serial cable, as a machine of bytes and time with no thread of its own. So the
 * same emulator serves a pseudo-terminal in real time and a test on a fake clock.
 */
public interface EmulatedDevice {

  /** Takes bytes from the computer. */
  void receive(byte[] bytes, int offset, int length, long nanos);

  /** Lets time pass, and sends whatever has become due, replies included. */
  void advance(long nanos, Wire out);

  /** Where a device's bytes go. */
  @FunctionalInterface
  interface Wire {

    /** Sends bytes. Those that nobody reads are lost in the end, as on a real cable. */
    void send(byte[] bytes, int offset, int length);
  }
}
