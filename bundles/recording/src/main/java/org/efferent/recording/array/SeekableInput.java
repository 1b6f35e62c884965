package org.efferent.recording.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.recording.FileStreams;
import org.jspecify.annotations.Nullable;

/**
 * A buffered place in a binary file. It seeks by skipping and reopening a stream, because a channel
 * into a zip would hold the whole entry in memory.
 */
public final class SeekableInput implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private ByteBuffer buffer;
  private @Nullable InputStream in;

  /** The place in the file of the buffer's limit. */
  private long end;

  /** Starts at a file's first byte. */
  public SeekableInput(Path file, ByteOrder order) {
    this(file, ByteBuffer.allocate(BUFFER_BYTES).limit(0).order(order));
  }

  /** Starts with the file's first bytes already read. */
  SeekableInput(Path file, ByteBuffer read) {
    this.file = file;
    buffer = read;
    end = read.limit();
  }

  /** A file's length, or a refusal. */
  public static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  /** The place of the next byte. */
  public long position() {
    return end - buffer.remaining();
  }

  /** Moves to a place inside the file. */
  public void seek(long position) {
    long start = end - buffer.limit();
    if (position >= start && position <= end) {
      buffer.position((int) (position - start));
      return;
    }
    if (position < start) {
      close();
      end = 0;
    }
    try {
      stream().skipNBytes(position - end);
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
    end = position;
    buffer.limit(0);
  }

  /** A buffer to take the next bytes from, with at least so many; valid until the next call. */
  public ByteBuffer next(int count) {
    if (buffer.remaining() < count) {
      fill(count);
    }
    return buffer;
  }

  /** The next bytes as text. */
  public String text(int count, Charset charset) {
    byte[] bytes = new byte[count];
    next(count).get(bytes);
    return new String(bytes, charset);
  }

  @Override
  public void close() {
    try {
      if (in != null) {
        in.close();
        in = null;
      }
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is this class's own, with no offset.
  private void fill(int count) {
    buffer =
        count > buffer.capacity()
            ? ByteBuffer.allocate(count).order(buffer.order()).put(buffer)
            : buffer.compact();
    try {
      int read = stream().readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      end += read;
      buffer.position(buffer.position() + read).flip();
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
    if (buffer.remaining() < count) {
      throw new RefusedException("%s is cut off at byte %d; copy it again", file, end);
    }
  }

  private InputStream stream() throws IOException {
    if (in == null) {
      in = FileStreams.open(file);
    }
    return in;
  }
}
