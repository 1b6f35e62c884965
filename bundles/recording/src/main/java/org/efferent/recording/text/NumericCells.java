package org.efferent.recording.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.efferent.support.Messages;

/** Reads the cells that must hold numbers. */
public final class NumericCells {
  private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");
  private static final Pattern UNFINISHED = Pattern.compile("[+-]|[+-]?[\\d.,]++[eE][+-]?");

  private NumericCells() {}

  /** Whether a cell's text marks a missing value. */
  public static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the file ends in the middle of this row's last number. */
  public static boolean isUnfinished(RowReader rows) {
    return rows.lacksLineEnd() && UNFINISHED.matcher(rows.text(rows.size() - 1)).matches();
  }

  /**
   * The number in a cell, NaN if the cell marks a missing value, or else a refusal.
   *
   * @param name the column's, for the refusal
   */
  public static double read(RowReader rows, int cell, String name, char decimalMark) {
    double value = rows.number(cell, decimalMark);
    if (Math.abs(value) <= Float.MAX_VALUE || rows.isEmpty(cell)) {
      return value;
    }
    String text = rows.text(cell);
    if (isMissing(text)) {
      return Double.NaN;
    }
    value = DecimalParser.parse(text, decimalMark);
    if (Math.abs(value) <= Float.MAX_VALUE) {
      return value;
    }
    String problem = Double.isNaN(value) ? " is not a number" : " is too large";
    String fix = "; write it like 1234" + decimalMark + "5, or leave it empty if it is missing";
    throw rows.refuse(cell, name, Messages.quote(text) + problem + fix);
  }
}
