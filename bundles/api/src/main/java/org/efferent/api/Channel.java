package org.efferent.api;

/**
 * One named value of a signal.
 *
 * @param name unique within its signal
 * @param unit such as {@code uV}; empty if unknown
 * @param low the least value possible (an amplifier's rail, a joint's travel), or minus infinity
 * @param high the greatest value possible, or infinity
 */
public record Channel(String name, String unit, float low, float high) {

  /** A channel with no known limits. */
  public Channel(String name, String unit) {
    this(name, unit, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);
  }

  /** A channel with no known unit or limits. */
  public Channel(String name) {
    this(name, "");
  }
}
