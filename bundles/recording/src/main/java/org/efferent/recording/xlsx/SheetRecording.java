package org.efferent.recording.xlsx;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A sheet's table, read from a copy in text and spoken of by the workbook's name. */
final class SheetRecording extends ForwardingRecording {
  private static final Cleaner CLEANER = Cleaner.create();

  private final TextCopy copy;

  /** A temporary file, which is removed once nothing can read it, or when the program ends. */
  static final class TextCopy {
    private final Path workbook;
    private final Path path;

    TextCopy(Path workbook) throws IOException {
      this.workbook = workbook;
      Path made = Files.createTempFile("efferent", ".csv");
      path = made;
      made.toFile().deleteOnExit();
      CLEANER.register(this, () -> made.toFile().delete());
    }

    Path path() {
      return path;
    }

    String reword(String message) {
      return message
          .replace(path.toString(), workbook.toString())
          .replace(String.valueOf(path.getFileName()), String.valueOf(workbook.getFileName()));
    }

    <T> T reading(Supplier<T> work) {
      try {
        return work.get();
      } catch (RefusedException refused) {
        throw new RefusedException("%s", reword(String.valueOf(refused.getMessage())));
      }
    }
  }

  SheetRecording(Recording table, TextCopy copy) {
    super(table);
    this.copy = copy;
  }

  @Override
  public String name() {
    return copy.reword(inner.name());
  }

  @Override
  public String format() {
    return inner.format().equals("csv") ? "xlsx" : inner.format();
  }

  @Override
  public List<String> notices() {
    return inner.notices().stream().map(copy::reword).toList();
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(copy.reading(inner::read)) {
      private final Supplier<Boolean> step = source::next;

      @Override
      public boolean next() {
        return copy.reading(step);
      }

      @Override
      public List<String> notices() {
        return source.notices().stream().map(copy::reword).toList();
      }
    };
  }
}
