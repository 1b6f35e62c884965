package org.efferent.serial;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An open port, for one thread. No call blocks beyond its deadline, and one on a port that has gone
 * throws an {@code IOException} that names the port and the fix.
 */
@ProviderType
public interface Link extends AutoCloseable {

  /**
   * Reads what has arrived, waiting for the first byte.
   *
   * @param timeoutMs the longest wait; zero does not wait
   * @return how many bytes were read, which is zero if none came
   */
  int read(byte[] into, int offset, int length, int timeoutMs) throws IOException;

  /**
   * When the newest byte read so far reached the computer, in {@code Clock} nanoseconds. It is
   * never earlier than the truth, and does not depend on how soon the driver came to read, unless
   * it asked for a {@link #pause}.
   */
  long arrivalNanos();

  /**
   * Lets bytes gather in the system for up to so many nanoseconds, to be read together. They count
   * as arriving when the pause ends.
   *
   * @return how long the pause is, which the system's buffer limits; zero if there is none
   */
  default long pause(long nanos) {
    return 0;
  }

  /** Writes all the bytes, or throws if the port does not take them promptly. */
  void write(byte[] from, int offset, int length) throws IOException;

  /** Something that the user should know about the port, such as a slow latency timer. */
  default String note() {
    return "";
  }

  @Override
  void close();
}
