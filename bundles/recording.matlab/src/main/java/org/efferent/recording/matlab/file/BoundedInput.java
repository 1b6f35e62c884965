package org.efferent.recording.matlab.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** A counted stretch of a stream that can only go forward. Closing it leaves the stream open. */
class BoundedInput extends InputStream {
  private static final int BUFFER_BYTES = 1 << 14;

  private final InputStream in;
  private final long limit;
  private long position;

  BoundedInput(InputStream in, long limit) {
    this.in = in;
    this.limit = limit;
  }

  /** What the next {@code count} bytes inflate to. It must be closed. */
  final BoundedInput inflate(long count) {
    Inflater inflater = new Inflater();
    InputStream inflated =
        new InflaterInputStream(new BoundedInput(this, count), inflater, BUFFER_BYTES);
    return new BoundedInput(inflated, Long.MAX_VALUE) {
      private final byte[] passed = new byte[BUFFER_BYTES];

      @Override
      public long skip(long bytes) throws IOException {
        return Math.max(0, read(passed, 0, (int) Math.min(bytes, passed.length)));
      }

      @Override
      public void close() {
        inflater.end();
      }
    };
  }

  final long position() {
    return position;
  }

  final ByteBuffer take(int count, ByteOrder order) throws IOException {
    byte[] bytes = new byte[count];
    if (readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  final void skipTo(long place) throws IOException {
    if (place < position) {
      throw new IOException("a variable is longer than it says");
    }
    // An uncompressed member of a zip loses its place if it skips before its first read.
    if (position == 0 && place > 0 && read() < 0) {
      throw new EOFException();
    }
    skipNBytes(place - position);
  }

  /** Reads to an end that should be near, which has an inflater compare its checksum. */
  final void finish() throws IOException {
    if (readNBytes(Long.BYTES).length == Long.BYTES) {
      throw new IOException("a variable is longer than it says");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    int read =
        position < limit ? in.read(bytes, offset, (int) Math.min(count, limit - position)) : -1;
    position += Math.max(0, read);
    return read;
  }

  @Override
  public long skip(long bytes) throws IOException {
    long skipped = in.skip(Math.min(bytes, limit - position));
    position += skipped;
    return skipped;
  }
}
