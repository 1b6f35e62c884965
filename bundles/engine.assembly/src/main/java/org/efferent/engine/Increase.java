package org.efferent.engine;

/**
 * One way in which a change allows more stimulation, or loosens a guard.
 *
 * @param stage the id of the entry that changes
 * @param setting what changes, such as {@code greatest current}
 * @param from its old value, {@code unset} or {@code unlimited}
 * @param to its new value, or {@code unlimited}
 * @param unit of both values; may be empty
 * @param where the channels or classes that it holds for; empty if it holds for the whole stage
 */
public record Increase(
    String stage, String setting, String from, String to, String unit, String where) {

  /** One with no unit, for a whole stage. */
  public Increase(String stage, String setting, String from, String to) {
    this(stage, setting, from, to, "", "");
  }

  /** Such as {@code actuator: greatest current from 8 to 20 mA on ch1, ch2}. */
  public String sentence() {
    String change = "%s: %s from %s to %s %s".formatted(stage, setting, from, to, unit).strip();
    return where.isEmpty() ? change : change + " on " + where;
  }
}
