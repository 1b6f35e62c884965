package org.efferent.recording.wfdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/**
 * A file of frames, each with one or more values of each of its signals.
 *
 * @param frames how many whole frames it holds
 */
record SignalFile(Path path, List<SignalLine> lines, int frameValues, long frames) {
  private static final int MOST_FRAME_VALUES = 1 << 16;

  /** Finds the file that these lines name, which must lie beside the header. */
  static SignalFile beside(Path header, List<SignalLine> lines) throws IOException {
    SignalLine first = lines.get(0);
    if (!first.file().matches("[^/\\\\:*?\"<>|\\p{Cc}]+")) {
      throw outside(header, first);
    }
    Path path = header.resolveSibling(first.file());
    if (!Files.isRegularFile(path)) {
      throw new RefusedException(
          "%s needs the signal file %s; put it in the same folder",
          header, Messages.quote(first.file()));
    }
    if (Files.isSymbolicLink(path)
        && !path.toRealPath().resolveSibling("x").equals(header.toRealPath().resolveSibling("x"))) {
      throw outside(header, first);
    }
    if (lines.stream().anyMatch(line -> line.storageFormat() != first.storageFormat())) {
      throw new RefusedException(
          "%s gives %s more than one format; correct the header",
          header, Messages.quote(first.file()));
    }
    long claimed = lines.stream().mapToLong(SignalLine::perFrame).sum();
    int values = HeaderLimits.count(header, claimed, "samples in a frame", MOST_FRAME_VALUES);
    long bytes = Math.max(0, Files.size(path) - first.offset());
    return new SignalFile(path, lines, values, first.storageFormat().valuesIn(bytes) / values);
  }

  private static RefusedException outside(Path header, SignalLine line) {
    return new RefusedException(
        "%s names %s, which is not in its folder; put the file beside it and give its bare name",
        header, Messages.quote(line.file()));
  }

  StorageFormat storageFormat() {
    return lines.get(0).storageFormat();
  }

  long offset() {
    return lines.get(0).offset();
  }

  /** Where a signal's values begin in a frame. */
  int place(SignalLine line) {
    return lines.subList(0, lines.indexOf(line)).stream().mapToInt(SignalLine::perFrame).sum();
  }
}
