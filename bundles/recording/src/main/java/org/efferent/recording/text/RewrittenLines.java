package org.efferent.recording.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;

/** Text whose lines are each replaced as they are read, and keep their numbers. */
final class RewrittenLines extends Reader {
  private final BufferedReader source;
  private final UnaryOperator<String> rewriting;
  private String line = "";
  private int position;
  private boolean afterReturn;

  RewrittenLines(Reader source, UnaryOperator<String> rewriting) {
    this.source = new BufferedReader(source);
    this.rewriting = rewriting;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (position < line.length() || nextLine())) {
      int part = Math.min(length - count, line.length() - position);
      line.getChars(position, position + part, into, offset + count);
      position += part;
      count += part;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean nextLine() throws IOException {
    StringBuilder text = new StringBuilder();
    int c = source.read();
    if (afterReturn && c == '\n') {
      c = source.read();
    }
    while (c >= 0 && c != '\n' && c != '\r') {
      if (text.length() == RowReader.MAX_LINE) {
        throw new IOException("a line is longer than " + RowReader.MAX_LINE + " characters");
      }
      text.append((char) c);
      c = source.read();
    }
    afterReturn = c == '\r';
    line = rewriting.apply(text.toString()) + (c < 0 ? "" : "\n");
    position = 0;
    return !line.isEmpty();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
