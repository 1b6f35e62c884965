package org.efferent.engine;

import java.util.OptionalLong;

/**
 * A person's request to arm or disarm, with what they could have known when they made it.
 *
 * @param begunNanos when they began it, by {@link System#nanoTime}; a later stop or disarm wins
 * @param stops the count of emergency stops that they last saw, if they say
 * @param increases the count of increases that they last saw, if they say
 */
public record ArmRequest(long begunNanos, OptionalLong stops, OptionalLong increases) {
  /** A request that states no counts. */
  public static ArmRequest begunAt(long nanos) {
    return new ArmRequest(nanos, OptionalLong.empty(), OptionalLong.empty());
  }
}
