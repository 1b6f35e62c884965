package org.efferent.recording;

import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** What any file's header may claim. Each is checked before memory is set aside for it. */
public final class HeaderLimits {
  /** The most channels, auxiliaries included. */
  public static final int CHANNELS = 4096;

  /** The most annotations or markers. */
  public static final int MARKERS = 1_000_000;

  /** The most bytes in one header, record or other piece that is read whole. */
  public static final int PIECE_BYTES = 32 << 20;

  /** The most takes in one file, folder or zip. */
  public static final int TAKES = 100_000;

  private static final double LOWEST_HZ = 0.01;
  private static final double HIGHEST_HZ = 1e6;

  private HeaderLimits() {}

  /**
   * A count that a file claims, or a refusal.
   *
   * @param what such as "channels"
   */
  public static int count(Object file, long claimed, String what, int limit) {
    if (claimed < 0 || claimed > limit) {
      throw new RefusedException(
          "%s claims %d %s, and the limit is %d; it is damaged, or must be split",
          file, claimed, what, limit);
    }
    return (int) claimed;
  }

  /** A rate that a file claims, or a refusal. */
  public static double rate(Object file, double claimedHz) {
    if (!(claimedHz >= LOWEST_HZ && claimedHz <= HIGHEST_HZ)) {
      throw new RefusedException(
          "%s claims a rate of %s Hz, outside 0.01 Hz to 1 MHz; correct its header",
          file, Messages.number(claimedHz));
    }
    return claimedHz;
  }
}
