package org.efferent.recording.maker;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.efferent.recording.text.RowReader;

/** One maker's layout. Its patterns see a row as cells with tabs between them. */
public final class Maker {
  /** What may come after the rows of numbers. */
  public enum Sequel {
    /** More of the recording, under a heading of its own. */
    BLOCK,
    /** A table of something else. */
    OTHER_TABLE
  }

  private static final int MAX_HEADING_ROWS = 2000;
  private static final int MAX_HEADING_CHARACTERS = 1 << 20;
  private static final String NEVER = "(?!)";
  private static final Pattern VALUE =
      Pattern.compile("(?i)[+\\-\u2212]?([.,]?\\d[\\d.,;:|e+\\-/ ]*+|nan)");

  private final String name;
  private final Pattern mark;
  private final Pattern keyRow;
  private final Function<Heading, List<StatedColumn>> description;
  private Pattern counts = Pattern.compile(NEVER);
  private Pattern sequelStart = Pattern.compile(NEVER);
  private Sequel sequel = Sequel.BLOCK;

  /**
   * Describes a layout.
   *
   * @param mark found near the start of its files, and of no others
   * @param keyRow the start of a row that the numbers come after
   */
  Maker(
      String name, String mark, String keyRow, Function<Heading, List<StatedColumn>> description) {
    this.name = name;
    this.mark = Pattern.compile(mark, Pattern.CASE_INSENSITIVE);
    this.keyRow = Pattern.compile(keyRow, Pattern.CASE_INSENSITIVE);
    this.description = description;
  }

  /** Names two rows, of which the second has numbers and yet is no sample. */
  Maker withCounts(String row) {
    counts = Pattern.compile(row);
    return this;
  }

  Maker followedBy(Sequel kind, String firstRow) {
    sequel = kind;
    sequelStart = Pattern.compile(firstRow);
    return this;
  }

  /** The maker and program, as users know them. */
  public String name() {
    return name;
  }

  boolean isMarkedIn(String beginning) {
    return mark.matcher(beginning).find();
  }

  /** What this row begins, if it is the first after the numbers. */
  public Optional<Sequel> sequelAt(RowReader rows) {
    return Optional.of(sequel)
        .filter(s -> sequelStart.matcher(Heading.text(rows.texts())).matches());
  }

  /** Reads a heading from the present row on, and stops on the first row of numbers. */
  public Optional<StatedTable> read(RowReader rows) {
    List<List<String>> above = new ArrayList<>();
    int key = -1;
    long characters = 0;
    String previous = "";
    do {
      List<String> row = rows.texts();
      String text = Heading.text(row);
      boolean counting = counts.matcher(previous + "\n" + text).matches();
      if (key >= 0 && !counting && holdsNumbers(row)) {
        List<StatedColumn> columns = unique(description.apply(new Heading(above, key, row)));
        return Optional.of(new StatedTable(name, columns, Optional.of(this), Optional.empty()))
            .filter(table -> !columns.isEmpty() && columns.size() <= RowReader.MAX_COLUMNS);
      }
      if (key < 0 && keyRow.matcher(text).lookingAt()) {
        key = above.size();
      }
      above.add(row);
      previous = text;
      characters += text.length() + row.size();
    } while (above.size() < MAX_HEADING_ROWS && characters < MAX_HEADING_CHARACTERS && rows.next());
    return Optional.empty();
  }

  /** A first row with a bad cell counts too, so that it is refused and not taken for a heading. */
  private static boolean holdsNumbers(List<String> row) {
    List<String> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
    long values = filled.stream().filter(cell -> VALUE.matcher(cell).matches()).count();
    return values > 0
        && !filled.get(0).endsWith("=")
        && (2 * values >= filled.size() || VALUE.matcher(filled.get(0)).matches());
  }

  /** Gives a column its number if its name is empty or taken. */
  private static List<StatedColumn> unique(List<StatedColumn> columns) {
    Set<String> taken = new HashSet<>();
    List<StatedColumn> unique = new ArrayList<>();
    for (StatedColumn column : columns) {
      String own = column.name().isEmpty() ? "column" + (unique.size() + 1) : column.name();
      while (!taken.add(own.toLowerCase(Locale.ROOT))) {
        own += "-" + (unique.size() + 1);
      }
      unique.add(column.renamed(own));
    }
    return unique;
  }
}
