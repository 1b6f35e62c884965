package org.efferent.acquisition.cyton;

/**
 * Gives each packet its place in the stream, from its counter and when it arrived.
 *
 * <p>The promptest arrivals show when each packet is due. One that comes long before then is an old
 * one again, and one that comes long after is stale. Times are counted in packets.
 */
final class PacketIndexer {
  private static final double PERIOD_NANOS = 1e9 / CytonPacket.RATE_HZ;

  /** How slow the converter's own oscillator may run. */
  static final double MOST_DRIFT = 0.02;

  /** How far USB and the radio move an arrival in ordinary use. */
  private static final double JITTER = 10;

  /** A backlog gains 39 % on the clock, so in this long it gains well over the jitter. */
  private static final double STEADY_FOR = 50;

  /** What a packet is. */
  enum Place {
    FRESH,
    REPEATED,
    STALE
  }

  private final double mostLag;
  private long index = -1;
  private long originNanos;
  private double due;
  private double lag;
  private boolean stale;
  private double staleSince;
  private double staleLag;

  PacketIndexer(double lateMs) {
    mostLag = lateMs * 1e6 / PERIOD_NANOS;
  }

  /**
   * Places a packet.
   *
   * @param arrivalNanos when the newest byte arrived
   * @param following how many packets lie between this one and that byte
   */
  Place place(int counter, long arrivalNanos, int following) {
    if (index < 0) {
      originNanos = arrivalNanos;
      index = counter - 1L + CytonPacket.COUNTER_VALUES;
      due = -following - 1;
    }
    double now = (arrivalNanos - originNanos) / PERIOD_NANOS;
    int step = Math.floorMod(counter - index - 1, CytonPacket.COUNTER_VALUES) + 1;
    if (step > 1 && due + step * (1 - 2 * MOST_DRIFT) > now + JITTER) {
      return Place.REPEATED;
    }
    index += step;
    // Bytes that follow may be repeats or noise, so they prove nothing once the start is known.
    due = Math.min(due + step * (1 + MOST_DRIFT), now);
    lag = now - due;
    if (lag > mostLag) {
      findWraps(now);
    }
    stale = lag > mostLag;
    return stale ? Place.STALE : Place.FRESH;
  }

  /**
   * Packets that lag by whole turns of the counter are either a backlog, or fresh after a long
   * loss. Only a backlog catches up.
   */
  private void findWraps(double now) {
    if (!stale || Math.abs(lag - staleLag) > JITTER) {
      staleSince = now;
      staleLag = lag;
    }
    long missed = Math.round(lag / CytonPacket.COUNTER_VALUES) * CytonPacket.COUNTER_VALUES;
    if (now - staleSince >= STEADY_FOR && Math.abs(lag - missed) < 2.5 * JITTER) {
      index += missed;
      due = Math.min(due + missed, now);
      lag = now - due;
    }
  }

  /** Whether a packet that was held back for so long is stale. */
  boolean isTooLate(long heldMs) {
    return heldMs * 1e6 / PERIOD_NANOS > mostLag;
  }

  /** The last packet's place, which is odd or even as its counter is. */
  long index() {
    return index;
  }
}
