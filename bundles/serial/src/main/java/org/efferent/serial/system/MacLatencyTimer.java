package org.efferent.serial.system;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;

/**
 * An FTDI adapter's timer on macOS, which only an ioctl sets. jSerialComm hides its descriptor and
 * opens a port for itself alone, so this opens one of its own beforehand.
 */
final class MacLatencyTimer implements AutoCloseable {
  /** {@code _IOW('T', 0, unsigned long)}, from IOKit's {@code ioss.h}. */
  private static final long IOSSDATALAT = 0x8008_5400L;

  /** {@code O_RDWR | O_NONBLOCK | O_NOCTTY}. */
  private static final int FLAGS = 0x2 | 0x4 | 0x2_0000;

  private static final long LATENCY_US = 1;

  private final Calls calls;
  private final int descriptor;

  MacLatencyTimer(Calls calls, String path) {
    this.calls = calls;
    descriptor = calls.open(path, FLAGS);
  }

  static MacLatencyTimer of(String path) {
    return new MacLatencyTimer(Native.load(Platform.C_LIBRARY_NAME, Calls.class), path);
  }

  /** Sets the timer to its least, and gives whether the system agreed. */
  boolean shorten() {
    return descriptor >= 0
        && calls.ioctl(descriptor, new NativeLong(IOSSDATALAT), (Object) new long[] {LATENCY_US})
            == 0;
  }

  @Override
  public void close() {
    if (descriptor >= 0) {
      calls.close(descriptor);
    }
  }

  /** The C library's calls. On Apple's processors, variable arguments must be declared as such. */
  public interface Calls extends Library {
    int open(String path, int flags, Object... mode);

    int ioctl(int descriptor, NativeLong request, Object... arguments);

    int close(int descriptor);
  }
}
