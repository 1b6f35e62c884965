package org.efferent.recording.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.efferent.recording.matlab.file.ScratchFiles;
import org.jspecify.annotations.Nullable;

/**
 * A cursor's temporary file of floats. MATLAB packs a whole column before the next, so a large
 * array is unpacked here once and then read across its columns.
 */
final class FloatSpoolFile {
  private static final int BUFFER_VALUES = 1 << 14;

  private final String name;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_VALUES * Float.BYTES).order(ByteOrder.nativeOrder());
  private @Nullable FileChannel channel;
  private long used;

  FloatSpoolFile(String name) {
    this.name = name;
  }

  /** Unpacks a column range's span, and returns the place of its first value. */
  long add(ArrayColumns range) {
    long place = used;
    used += range.span();
    range
        .matrix()
        .read(
            range.from(),
            range.span(),
            (index, values, count) -> {
              long end = Math.min(index + count, range.from() + range.span());
              for (long at = Math.max(index, range.from()); at < end; at += BUFFER_VALUES) {
                write(
                    place + at - range.from(),
                    values,
                    (int) (at - index),
                    (int) Math.min(BUFFER_VALUES, end - at));
              }
            });
    return place;
  }

  private void write(long place, float[] values, int from, int count) {
    buffer.clear().limit(count * Float.BYTES).asFloatBuffer().put(values, from, count);
    try {
      while (buffer.hasRemaining()) {
        channel().write(buffer, place * Float.BYTES + buffer.position());
      }
    } catch (IOException e) {
      throw ScratchFiles.failed(name, e);
    }
  }

  void read(long place, float[] values, int to, int count) {
    try {
      for (int done = 0; done < count; done += BUFFER_VALUES) {
        int run = Math.min(BUFFER_VALUES, count - done);
        buffer.clear().limit(run * Float.BYTES);
        while (buffer.hasRemaining()) {
          if (channel().read(buffer, (place + done) * Float.BYTES + buffer.position()) < 0) {
            throw new EOFException();
          }
        }
        buffer.flip().asFloatBuffer().get(values, to + done, run);
      }
    } catch (IOException e) {
      throw ScratchFiles.failed(name, e);
    }
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      channel = ScratchFiles.open();
    }
    return channel;
  }

  void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw ScratchFiles.failed(name, e);
    }
  }
}
