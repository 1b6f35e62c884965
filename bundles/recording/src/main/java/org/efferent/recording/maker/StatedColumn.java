package org.efferent.recording.maker;

/**
 * What a file says about one of its columns.
 *
 * @param unit empty if it is not stated
 * @param rateHz NaN if it is not stated
 */
public record StatedColumn(String name, String unit, double rateHz, Kind kind) {
  /** What a column holds, as far as the maker's layout tells. */
  public enum Kind {
    /** Left to the rules for any table. */
    UNSTATED,
    TIME,
    AUXILIARY,
    IGNORED,
    /** Text that labels its row and those after it. */
    COMMENT
  }

  /** Spells volts in one way, and drops the words for no unit. */
  public StatedColumn {
    unit =
        unit.replaceAll("^[(\\[]|[)\\]]$", "")
            .replaceAll("[\u00b5\u03bc]", "u")
            .replaceFirst("(?i)^volts?$", "V")
            .replaceFirst("(?i)^(no[ _]units?|[*-])$", "");
  }

  /** A column of which only the name is known. */
  public static StatedColumn named(String name) {
    return new StatedColumn(name, "", Double.NaN, Kind.UNSTATED);
  }

  StatedColumn as(Kind other) {
    return new StatedColumn(name, unit, rateHz, other);
  }

  StatedColumn renamed(String other) {
    return new StatedColumn(other, unit, rateHz, kind);
  }
}
