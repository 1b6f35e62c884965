package org.efferent.recording.csv;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.recording.maker.Maker;
import org.efferent.recording.maker.Makers;
import org.efferent.recording.maker.SerialLog;
import org.efferent.recording.maker.StatedTable;
import org.efferent.recording.text.RowReader;
import org.efferent.recording.text.TextEncoding;

/** Finds the table of a maker's export, with whichever delimiter it was saved. */
final class MakerTableFinder {
  private record Candidate(TableLocation location, long values) {}

  private MakerTableFinder() {}

  static Optional<TableLocation> find(Path file, TextEncoding encoding, String beginning) {
    return Makers.markedIn(beginning).stream()
        .flatMap(
            maker -> "\t;|,".chars().boxed().flatMap(c -> read(file, encoding, maker, c).stream()))
        .filter(candidate -> candidate.values() > 0)
        .max(Comparator.comparingLong(Candidate::values))
        .map(Candidate::location)
        .or(
            () ->
                SerialLog.of(beginning).map(t -> new TableLocation(file, encoding, '\t', 0, 0, t)));
  }

  private static Optional<Candidate> read(
      Path file, TextEncoding encoding, Maker maker, int delimiter) {
    try (RowReader rows = new RowReader(file, encoding, (char) delimiter)) {
      Optional<StatedTable> table = rows.next() ? maker.read(rows) : Optional.empty();
      return table.map(
          stated -> {
            long above = rows.previousLine();
            return new Candidate(
                new TableLocation(file, encoding, (char) delimiter, above, above, stated),
                rows.texts().stream()
                    .limit(stated.columns().size())
                    .filter(CellText::isValue)
                    .count());
          });
    } catch (RefusedException wrongDelimiterOrDamage) {
      // Damage is met again, and reported, when the file is read as any table.
      return Optional.empty();
    }
  }
}
