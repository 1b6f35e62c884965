package org.efferent.api;

/**
 * A number that bears on how much stimulation a wearer can get, such as the length of a step. The
 * engine compares it across a change, and disarms if it allows more than before.
 *
 * @param name what it is, such as {@code length of open}
 * @param where the channel or class that it holds for; empty if it holds for the whole stage
 * @param value may be infinite, for no limit
 * @param unit such as {@code ms}; empty for a count
 * @param lowerAllowsMore true for such as a rest, or the electrodes that share a current
 */
public record Allowance(
    String name, String where, double value, String unit, boolean lowerAllowsMore) {

  /** One that allows more when it rises, or when it first appears. */
  public static Allowance most(String name, String where, double value, String unit) {
    return new Allowance(name, where, value, unit, false);
  }

  /** One that allows more when it falls. */
  public static Allowance least(String name, String where, double value, String unit) {
    return new Allowance(name, where, value, unit, true);
  }
}
