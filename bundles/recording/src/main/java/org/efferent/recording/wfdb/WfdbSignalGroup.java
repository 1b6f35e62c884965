package org.efferent.recording.wfdb;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.FileStreams;
import org.efferent.support.Messages;
import org.efferent.support.recording.FilledCursor;

/**
 * The signals of one file that share a rate and a skew.
 *
 * @param frames how many to read
 * @param whole whether that is as many as the header states, so that its checksums apply
 */
record WfdbSignalGroup(
    String name,
    SignalFile file,
    List<SignalLine> lines,
    double frameHz,
    long frames,
    boolean whole)
    implements Recording {
  private static final int VALUES_AT_ONCE = 1 << 14;

  @Override
  public String format() {
    return "wfdb";
  }

  @Override
  public Signal signal() {
    return Signal.samples(
        frameHz * lines.get(0).perFrame(), lines.stream().map(SignalLine::channel).toList());
  }

  @Override
  public Cursor read() {
    try {
      return new SampleCursor(FileStreams.open(file.path()));
    } catch (IOException e) {
      throw FileStreams.unreadable(file.path(), e);
    }
  }

  private final class SampleCursor extends FilledCursor {
    private final SignalLine[] signals = lines.toArray(SignalLine[]::new);
    private final int[] places = lines.stream().mapToInt(file::place).toArray();
    private final int perFrame = signals[0].perFrame();
    private final int skew = signals[0].skew();
    private final StorageFormat storageFormat = file.storageFormat();

    /** Even, so that a pair of 12-bit values is never split. */
    private final int framesAtOnce = 2 * (1 + VALUES_AT_ONCE / file.frameValues());

    private final byte[] data = new byte[(int) bytesFor(framesAtOnce)];
    private final int[] sums = new int[signals.length];
    private final InputStream in;
    private long position;
    private long loaded = -framesAtOnce;

    SampleCursor(InputStream in) {
      super(lines.size(), 0, 0);
      this.in = in;
    }

    @Override
    public boolean next() {
      if (isAtEnd()) {
        return false;
      }
      index++;
      long frame = index / perFrame + skew;
      if (frame >= file.frames()) {
        Arrays.fill(sample, Float.NaN);
        return true;
      }
      if (frame >= loaded + framesAtOnce) {
        load(frame - frame % 2);
      }
      int first = (int) (frame - loaded) * file.frameValues() + (int) (index % perFrame);
      for (int c = 0; c < sample.length; c++) {
        int digital = storageFormat.get(data, first + places[c]);
        sums[c] += digital;
        sample[c] = signals[c].physical(digital);
      }
      return true;
    }

    private boolean isAtEnd() {
      return index + 1 >= frames * perFrame;
    }

    private long bytesFor(long count) {
      return storageFormat.bytesFor(count * file.frameValues());
    }

    private void load(long frame) {
      long start = file.offset() + bytesFor(frame);
      int length = (int) bytesFor(Math.min(framesAtOnce, file.frames() - frame));
      try {
        in.skipNBytes(start - position);
        if (in.readNBytes(data, 0, length) < length) {
          throw new EOFException("it has shrunk since it was opened");
        }
      } catch (IOException e) {
        throw FileStreams.unreadable(file.path(), e);
      }
      position = start + length;
      loaded = frame;
    }

    @Override
    public List<String> notices() {
      if (!whole || skew > 0 || !isAtEnd()) {
        return List.of();
      }
      // Some writers put zero where they have worked out no checksum.
      return IntStream.range(0, signals.length)
          .filter(c -> signals[c].checksum() != 0 && signals[c].checksum() != (short) sums[c])
          .mapToObj(c -> Messages.quote(signals[c].channel().name()))
          .map(signal -> signal + " does not match its checksum; the file may be damaged")
          .limit(1)
          .toList();
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException e) {
        throw FileStreams.unreadable(file.path(), e);
      }
    }
  }
}
