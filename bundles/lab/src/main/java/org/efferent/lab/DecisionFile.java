package org.efferent.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;

/**
 * Writes a decoder's outputs as CSV: {@code time}, then {@code label} and a {@code p:<class>}
 * column a class, or else a {@code target:<name>} column a target.
 */
public final class DecisionFile implements AutoCloseable {
  private final Path path;
  private final DraftFile file;
  private final Signal decisions;
  private final StringBuilder row = new StringBuilder();

  /** Starts a file that appears when it is committed. */
  public DecisionFile(Path path, Signal decisions) {
    this.path = path;
    this.decisions = decisions;
    try {
      file = new DraftFile(path);
    } catch (IOException unwritable) {
      throw refusal(path, unwritable);
    }
    boolean classes = decisions.kind() == Kind.CLASSES;
    row.append(classes ? "time,label" : "time");
    for (String name : decisions.names()) {
      row.append(',').append(cell((classes ? "p:" : "target:") + name));
    }
    endRow();
  }

  /** Adds a decision, made at the time of the newest sample behind it. */
  public void write(double seconds, float[] frame) {
    row.append(String.format(Locale.ROOT, "%.6f", seconds));
    if (decisions.kind() == Kind.CLASSES) {
      int chosen = Decisions.chosen(frame);
      row.append(',');
      row.append(chosen == Decisions.NONE ? "" : cell(decisions.channels().get(chosen).name()));
    }
    for (float value : frame) {
      row.append(',').append(value);
    }
    endRow();
  }

  /** Puts the file in its place. */
  public void commit() {
    try {
      file.commit();
    } catch (IOException unwritable) {
      throw refusal(path, unwritable);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException unwritable) {
      throw refusal(path, unwritable);
    }
  }

  private void endRow() {
    try {
      file.out().write(row.append('\n').toString().getBytes(UTF_8));
      row.setLength(0);
    } catch (IOException unwritable) {
      throw refusal(path, unwritable);
    }
  }

  /** Text as a cell that a spreadsheet shows rather than runs; a signed number stays a number. */
  public static String cell(String text) {
    boolean formula = text.matches("(?s)[=+@\\t\\r-].*") && !text.matches("[+-][0-9.]+");
    String inert = formula ? "'" + text : text;
    return inert.matches("(?s).*[\",;\\t\\r\\n].*")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  private static RefusedException refusal(Path path, IOException cause) {
    return Messages.unwritable(path, cause, "choose another path");
  }
}
