package org.efferent.recording.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.recording.FileStreams;
import org.efferent.support.Messages;

/**
 * Splits a file into rows and cells inside one buffer. Training reads millions of cells, so unlike
 * a general CSV library it makes no object for a cell that holds a number.
 */
public final class RowReader implements AutoCloseable {
  /** A delimiter that no text holds, so that each line is one cell. */
  public static final char WHOLE_LINES = '\uffff';

  public static final int MAX_LINE = 1 << 20;
  public static final int MAX_COLUMNS = 4096;
  private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\u00a0]+");

  private final Path file;
  private final char delimiter;
  private final TextEncoding encoding;
  private final Reader reader;
  private final int[] starts = new int[MAX_COLUMNS];
  private final int[] ends = new int[MAX_COLUMNS];
  private char[] chars = new char[1 << 16];
  private int position;
  private int limit;
  private boolean drained;
  private boolean lacksLineEnd;
  private int size;
  private long line;
  private long previousLine;
  private int linesInRow = 1;

  /** Opens a file. Where the delimiter is a space, a run of them counts as one. */
  public RowReader(Path file, TextEncoding encoding, char delimiter) {
    this(file, encoding, delimiter, Optional.empty());
  }

  /** Opens a file whose lines may have to be rewritten before they are split. */
  public RowReader(
      Path file, TextEncoding encoding, char delimiter, Optional<UnaryOperator<String>> rewriting) {
    this.file = file;
    this.delimiter = delimiter;
    this.encoding = encoding;
    try {
      InputStream in = new BufferedInputStream(FileStreams.open(file), chars.length);
      Reader text = new InputStreamReader(in, encoding.charset());
      reader = rewriting.isPresent() ? new RewrittenLines(text, rewriting.get()) : text;
      in.skipNBytes(encoding.markBytes());
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  /** Moves to the next row that holds anything; false at the end. */
  public boolean next() {
    previousLine = line;
    while (position < limit || !drained) {
      line += linesInRow;
      while (!split()) {
        fill();
      }
      for (int cell = 0; cell < size; cell++) {
        if (!isEmpty(cell)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the file stops in this row, with no line end. */
  public boolean lacksLineEnd() {
    return lacksLineEnd;
  }

  /** The notice for a last row that was left out. */
  public static String cutOff(long line) {
    return "its last row, line " + line + ", is cut off and left out";
  }

  /** Text as a cell gives it: composed, on one line, and with no spaces around it. */
  public static String tidy(String text) {
    return BLANKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ").strip();
  }

  /** The text of each cell. */
  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** The line on which this row starts, from 1. */
  public long line() {
    return line;
  }

  /** The line on which the row before starts; zero if there is none. */
  public long previousLine() {
    return previousLine;
  }

  /** The number of cells in this row. */
  public int size() {
    return size;
  }

  public boolean isEmpty(int cell) {
    return starts[cell] == ends[cell];
  }

  /** A cell's number, or NaN if it is not written as one. */
  public double number(int cell, char decimalMark) {
    return DecimalParser.parse(chars, starts[cell], ends[cell], decimalMark);
  }

  /** A cell's text on one line, without quotes, control codes or the spaces around it. */
  public String text(int cell) {
    return tidy(encoding.decode(scanned(cell)).replace("\"\"", "\""));
  }

  /** A cell's text, which is going to be kept, or a refusal if it would come out garbled. */
  public String name(int cell) {
    if (encoding.isForeign(scanned(cell))) {
      throw refuse(
          cell,
          "",
          "its text is in a code page that cannot be told; save the file as UTF-8,"
              + " or name the code page, as in --encoding windows-1251");
    }
    return text(cell);
  }

  /** A cell as it was scanned, to give to {@link #repeats} on a later row. */
  public String scanned(int cell) {
    return new String(chars, starts[cell], ends[cell] - starts[cell]);
  }

  public boolean repeats(int cell, String scanned) {
    boolean same = ends[cell] - starts[cell] == scanned.length();
    for (int i = 0; same && i < scanned.length(); i++) {
      same = chars[starts[cell] + i] == scanned.charAt(i);
    }
    return same;
  }

  /** A refusal that names this file and line. */
  public RefusedException refuse(String problem) {
    return new RefusedException("%s, line %d: %s", file, line, problem);
  }

  /** A refusal that names this file, line and column. */
  public RefusedException refuse(int cell, String name, String problem) {
    return new RefusedException("%s: %s", place(cell, name), problem);
  }

  /** This file, line and column, to start a message with. */
  public String place(int cell, String name) {
    return file
        + ", line "
        + line
        + ", column "
        + (cell + 1)
        + (name.isEmpty() ? "" : " " + Messages.quote(name));
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  /** Finds the cells of the row at the position; false if the buffer ends before the row does. */
  private boolean split() {
    size = 0;
    linesInRow = 1;
    int at = cell(position);
    while (at < limit && chars[at] == delimiter) {
      at = cell(at + 1);
    }
    if (at + 1 >= limit && !drained) {
      return false;
    }
    lacksLineEnd = at >= limit;
    boolean crLf = at + 1 < limit && chars[at] == '\r' && chars[at + 1] == '\n';
    position = Math.min(limit, at + (crLf ? 2 : 1));
    return true;
  }

  /** Notes the cell that starts here, and returns where it stops. */
  private int cell(int from) {
    if (size == MAX_COLUMNS) {
      throw refuse("it has more than " + MAX_COLUMNS + " columns; put each sample on its own row");
    }
    int start = from;
    while (start < limit && isPadding(chars[start])) {
      start++;
    }
    boolean quoted = start < limit && chars[start] == '"';
    int stop = quoted ? afterQuotes(start) : start;
    while (stop < limit && !stopsCell(chars[stop])) {
      stop++;
    }
    int end = stop;
    while (end > start && chars[end - 1] <= ' ') {
      end--;
    }
    int quotes = quoted && end - start >= 2 && chars[end - 1] == '"' ? 1 : 0;
    starts[size] = start + quotes;
    ends[size++] = end - quotes;
    return stop;
  }

  private boolean isPadding(char c) {
    return c == ' ' || (c < ' ' && !stopsCell(c));
  }

  private boolean stopsCell(char c) {
    return c == delimiter || c == '\n' || c == '\r';
  }

  private int afterQuotes(int opening) {
    boolean inside = true;
    for (int at = opening + 1; at < limit; at++) {
      if (chars[at] == '"') {
        inside = !inside;
      } else if (!inside) {
        return at;
      } else if (chars[at] == '\r' || (chars[at] == '\n' && chars[at - 1] != '\r')) {
        linesInRow++;
      }
    }
    if (inside && drained) {
      throw refuse(size, "", "its quote is never closed; close or remove it");
    }
    return limit;
  }

  private void fill() {
    System.arraycopy(chars, position, chars, 0, limit - position);
    limit -= position;
    position = 0;
    if (limit == MAX_LINE) {
      throw refuse(
          "it is longer than "
              + MAX_LINE
              + " characters; look for an open quote or lost line ends");
    }
    if (limit == chars.length) {
      chars = Arrays.copyOf(chars, 2 * limit);
    }
    try {
      int count = reader.read(chars, limit, chars.length - limit);
      drained = count < 0;
      limit += Math.max(0, count);
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }
}
