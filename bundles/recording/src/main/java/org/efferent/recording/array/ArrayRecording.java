package org.efferent.recording.array;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.FilledCursor;

/**
 * A grid of numbers in a file.
 *
 * @param opener starts reading the file
 */
record ArrayRecording(
    String name,
    String format,
    Signal signal,
    ArrayLayout grid,
    ValueCoding coding,
    Supplier<SeekableInput> opener,
    List<String> notices)
    implements Recording {

  /** How many values are gathered at a time, when each channel lies in a run of its own. */
  private static final int GATHERED = 1 << 22;

  /** The rate that the user gave, which such a file cannot state. */
  static double rateHz(Path file, Hints hints) {
    return hints
        .rateHz()
        .orElseThrow(
            () ->
                new RefusedException(
                    "%s states no rate; give it in hertz, as in --rate 1000", file));
  }

  @Override
  public Cursor read() {
    return new SampleCursor();
  }

  private final class SampleCursor extends FilledCursor {
    private final SeekableInput bytes = opener.get();
    private final int rows =
        grid.isInterleaved() ? 1 : (int) Math.min(grid.samples(), GATHERED / sample.length);
    private final float[] block = new float[rows * sample.length];

    SampleCursor() {
      super(grid.channels(), 0, 0);
    }

    @Override
    public boolean next() {
      if (index + 1 >= grid.samples()) {
        return false;
      }
      int row = (int) (++index % rows);
      if (row == 0) {
        gather((int) Math.min(rows, grid.samples() - index));
      }
      System.arraycopy(block, row * sample.length, sample, 0, sample.length);
      return true;
    }

    private void gather(int count) {
      int size = coding.type().bytes();
      for (int channel = 0; channel < sample.length; channel++) {
        for (int row = 0; row < count; row++) {
          long number = channel * grid.channelStep() + (index + row) * grid.sampleStep();
          bytes.seek(grid.start() + number * size);
          block[row * sample.length + channel] = coding.read(bytes.next(size));
        }
      }
    }

    @Override
    public void close() {
      bytes.close();
    }
  }
}
