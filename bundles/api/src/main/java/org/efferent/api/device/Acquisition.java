package org.efferent.api.device;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Block;

/** An open source. One thread reads and closes it. */
public interface Acquisition extends AutoCloseable {

  /**
   * Adds the samples that have arrived to an empty block, waiting at most about 50 ms for the
   * first. Their indexes count from zero and rise; a jump tells how many were lost.
   *
   * @return false if the source has come to its natural end, as a file does
   * @throws IOException with a message that names the cause and the fix
   */
  boolean read(Block samples) throws IOException;

  /**
   * When the last byte behind the samples just read reached the computer, which is where latency
   * counts from. A driver that cannot tell gives back the time that it is now. How long the samples
   * were held up before that, the engine finds from their indexes.
   */
  default long arrivalNanos(long nowNanos) {
    return nowNanos;
  }

  /**
   * How closely the indexes follow real time. It is asked with the first samples of each stream.
   */
  default SampleClock sampleClock() {
    return SampleClock.UNSTATED;
  }

  /**
   * How many senders have begun a stream, up to the samples just read. A new one does not inherit
   * the lag of the one before it.
   */
  default long streams() {
    return 1;
  }

  /**
   * Offers a pause in reading, since no decision is due for so many nanoseconds. Waking threads
   * less often saves more power than anything done to the samples.
   *
   * @return how much of that time the source can go unread and lose nothing; zero declines
   */
  default long pause(long nanos) {
    return 0;
  }

  /** Counts and readings for the status, such as damaged frames. Any thread may ask. */
  default Map<String, Object> details() {
    return Map.of();
  }

  @Override
  void close() throws IOException;
}
