package org.efferent.recording.walk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.DescribedRecording;
import org.efferent.recording.array.RawFormat;
import org.efferent.recording.hint.ColumnLabels;
import org.efferent.support.Messages;

/**
 * Chooses a file's format, and sees that it does not pass over a hint in silence.
 *
 * @param ranked lowest ranking first
 */
public record FormatChooser(List<RecordingFormat> ranked, Hints hints) {
  private static final int HEAD_BYTES = 4096;
  private static final String NO_SUCH_NAME = "no such name in any file";

  /** Opens the takes of a file whose format has been chosen. */
  interface Reader {
    List<Recording> openAll(Path file, Hints hints);
  }

  static byte[] head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  static boolean isZip(byte[] head) {
    return head.length >= 4
        && head[0] == 'P'
        && head[1] == 'K'
        && (head[2] == 3 || head[2] == 5)
        && head[3] == head[2] + 1;
  }

  Optional<Reader> find(byte[] head) {
    if (hints.get(Hints.LAYOUT).isPresent() && !isZip(head)) {
      return Optional.of(new RawFormat()::openAll);
    }
    for (int i = ranked.size() - 1; i >= 0; i--) {
      if (ranked.get(i).recognises(head)) {
        return Optional.of(ranked.get(i)::openAll);
      }
    }
    return Optional.empty();
  }

  List<Recording> open(Reader reader, Path file) {
    Optional<String> column = hints.get(Hints.LABEL_COLUMN);
    List<Recording> takes =
        column.isPresent() ? labelled(reader, file, column.get()) : reader.openAll(file, hints);
    if (takes.isEmpty()) {
      throw new RefusedException("%s holds no take; give a file that holds a recording", file);
    }
    List<String> notices = new ArrayList<>();
    if (hints.get(Hints.VARIABLE).isPresent() && ignores(reader, file, Hints.VARIABLE)) {
      notices.add("--variable is not used, as this format has no variables or streams");
    }
    Recording first = takes.get(0);
    double rateHz = first.signal().rateHz();
    if (hints.rateHz().orElse(rateHz) != rateHz
        && first.notices().stream().noneMatch(notice -> notice.contains("--rate"))) {
      notices.add(
          "--rate is not used, as the file states "
              + Messages.number(rateHz)
              + " Hz; to change that, use --resample");
    }
    return takes.stream().map(take -> DescribedRecording.noting(take, notices)).toList();
  }

  /** The format has the first say over the label's column. One of numbers needs no help from it. */
  private List<Recording> labelled(Reader reader, Path file, String column) {
    List<Recording> takes;
    try {
      takes = reader.openAll(file, hints);
    } catch (RefusedException refused) {
      Map<String, String> others = new HashMap<>(hints.values());
      others.remove(Hints.LABEL_COLUMN);
      takes = tryOpen(reader, file, others);
      if (!has(takes, column)) {
        throw refused;
      }
    }
    if (has(takes, column)) {
      return takes.stream().map(take -> ColumnLabels.of(take, column)).toList();
    }
    if (!takes.isEmpty() && ignores(reader, file, Hints.LABEL_COLUMN)) {
      throw new RefusedException(
          "--label-column: %s has no column %s; %s",
          file, Messages.quote(column), Messages.suggest(column, columns(takes.get(0))));
    }
    return takes;
  }

  /** A format that heeds a key refuses a name that is not in the file. */
  private boolean ignores(Reader reader, Path file, String key) {
    Map<String, String> absurd = new HashMap<>(hints.values());
    absurd.put(key, NO_SUCH_NAME);
    return !tryOpen(reader, file, absurd).isEmpty();
  }

  private static List<Recording> tryOpen(Reader reader, Path file, Map<String, String> hints) {
    try {
      return reader.openAll(file, new Hints(hints));
    } catch (RefusedException refused) {
      return List.of();
    }
  }

  private static boolean has(List<Recording> takes, String column) {
    return !takes.isEmpty() && columns(takes.get(0)).stream().anyMatch(column::equalsIgnoreCase);
  }

  private static List<String> columns(Recording take) {
    return Stream.concat(take.auxiliaries().stream(), take.signal().names().stream()).toList();
  }
}
