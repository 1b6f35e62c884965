package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.recording.text.RowReader;
import org.efferent.recording.text.TextEncoding;

/** Finds the table of a plain CSV, where the word {@code time} leaves nothing to guess. */
final class PlainTableFinder {
  private static final Pattern NUMERIC = Pattern.compile("[+-]?[.,]?\\d");

  private PlainTableFinder() {}

  /** The sheet whose header names a time column, with a number right below it. */
  static Optional<TableLocation> find(Path file, TextEncoding encoding) {
    for (char delimiter : ",;\t|".toCharArray()) {
      long line = headerLine(file, encoding, delimiter);
      if (line > 0) {
        return Optional.of(new TableLocation(file, encoding, delimiter, line, line));
      }
    }
    return Optional.empty();
  }

  private static long headerLine(Path file, TextEncoding encoding, char delimiter) {
    try (RowReader rows = new RowReader(file, encoding, delimiter)) {
      long line = 0;
      int time = CsvHeader.ABSENT;
      for (int row = 0; row <= TableLocation.MAX_TITLE_ROWS + 1 && rows.next(); row++) {
        if (time != CsvHeader.ABSENT
            && time < rows.size()
            && NUMERIC.matcher(rows.text(time)).lookingAt()) {
          return line;
        }
        line = rows.line();
        time = CsvHeader.ABSENT;
        for (int cell = 0; rows.size() > 1 && cell < rows.size(); cell++) {
          time = CsvColumn.PLAIN_TIME.matcher(rows.text(cell)).matches() ? cell : time;
        }
      }
      return 0;
    } catch (RefusedException wrongDelimiterOrDamage) {
      // Damage is met again, and reported, once the delimiter is known.
      return 0;
    }
  }
}
