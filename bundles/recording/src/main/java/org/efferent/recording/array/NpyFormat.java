package org.efferent.recording.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads NumPy's arrays. The first of three axes counts takes; the longer of the rest is time. */
@Component(service = RecordingFormat.class)
public final class NpyFormat extends HintedFormat {
  @Override
  public boolean recognises(byte[] head) {
    return new String(head, ISO_8859_1).startsWith(NpyHeader.MAGIC);
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    NpyHeader header = NpyHeader.read(file);
    List<Long> shape = header.shape();
    int takes =
        shape.size() < 3 ? 1 : HeaderLimits.count(file, shape.get(0), "takes", HeaderLimits.TAKES);
    int last = shape.size() - 1;
    int first = Math.max(0, last - 1);
    int time = shape.get(last) > shape.get(first) ? last : first;
    int across = first + last - time;
    int channels =
        last == 0
            ? 1
            : HeaderLimits.count(file, shape.get(across), "channels", HeaderLimits.CHANNELS);
    Signal signal = Signal.samples(ArrayRecording.rateHz(file, hints), channels);
    List<String> notices =
        time == first
            ? List.of()
            : List.of(
                "the last axis is the longer, so it is read as time, with "
                    + channels
                    + " channels");
    Supplier<SeekableInput> opener = opener(file, header, takes);
    List<Recording> recordings = new ArrayList<>();
    for (int take = 0; take < takes; take++) {
      long start = header.start() + take * header.step(0) * header.coding().type().bytes();
      ArrayLayout grid =
          new ArrayLayout(start, shape.get(time), header.step(time), channels, header.step(across));
      String name = file.getFileName() + (takes == 1 ? "" : "#" + (take + 1));
      recordings.add(
          new ArrayRecording(name, "npy", signal, grid, header.coding(), opener, notices));
    }
    return recordings;
  }

  /** Takes are held in memory where reaching each would mean reading the whole file again. */
  private static Supplier<SeekableInput> opener(Path file, NpyHeader header, int takes) {
    ByteOrder order = header.coding().order();
    boolean fits = header.end() <= HeaderLimits.PIECE_BYTES;
    boolean zipped = !file.getFileSystem().equals(FileSystems.getDefault());
    if (takes == 1 || !(header.fortran() || (zipped && fits))) {
      return () -> new SeekableInput(file, order);
    }
    if (!fits) {
      throw new RefusedException(
          "%s has over %d MB of takes in Fortran order; save it with numpy.ascontiguousarray",
          file, HeaderLimits.PIECE_BYTES >> 20);
    }
    try (SeekableInput bytes = new SeekableInput(file, order)) {
      ByteBuffer whole = bytes.next((int) header.end());
      return () -> new SeekableInput(file, whole.duplicate().order(order));
    }
  }
}
