package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.array.SeekableInput;

/** Walks a file's whole chunks. After damage it goes on from the next boundary chunk. */
final class ChunkReader implements AutoCloseable {
  private final Path file;
  private final long size;
  private final SeekableInput bytes;
  private long end = XdfConstants.MAGIC.length();
  private int tag;
  private int stream;
  private long damagedAt = -1;
  private long cutAt = -1;

  /** Reads no further than a size, so that a file which still grows reads the same each time. */
  ChunkReader(Path file, long size) {
    this.file = file;
    this.size = size;
    bytes = new SeekableInput(file, ByteOrder.LITTLE_ENDIAN);
  }

  /** Moves to the next chunk's content, after its stream's number if it has one. */
  boolean next() {
    while (end < size) {
      long start = end;
      bytes.seek(start);
      end = size;
      long length = length();
      if (length >= Short.BYTES && length <= remaining()) {
        end = bytes.position() + length;
        tag = bytes.next(Short.BYTES).getShort();
        if (tag == XdfConstants.FILE_HEADER
            || tag == XdfConstants.BOUNDARY
            || tag > XdfConstants.STREAM_FOOTER) {
          return true;
        }
        if (remaining() >= Integer.BYTES) {
          stream = bytes.next(Integer.BYTES).getInt();
          return true;
        }
      }
      skipToBoundary(start);
    }
    return false;
  }

  int tag() {
    return tag;
  }

  int stream() {
    return stream;
  }

  SeekableInput bytes() {
    return bytes;
  }

  /** The bytes left in this chunk. */
  long remaining() {
    return end - bytes.position();
  }

  /** Takes a number that begins with its own size; negative if there is none. */
  long length() {
    int width = remaining() > 0 ? bytes.next(1).get() : 0;
    if (width > remaining()) {
      return -1;
    }
    return switch (width) {
      case 1 -> Byte.toUnsignedLong(bytes.next(width).get());
      case Integer.BYTES -> Integer.toUnsignedLong(bytes.next(width).getInt());
      case Long.BYTES -> bytes.next(width).getLong();
      default -> -1;
    };
  }

  String text(long length) {
    return bytes.text(
        HeaderLimits.count(file, length, "bytes of text", HeaderLimits.PIECE_BYTES), UTF_8);
  }

  /** Notes that this chunk's content makes no sense. */
  void damaged() {
    damagedAt = damagedAt < 0 ? bytes.position() : damagedAt;
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (damagedAt >= 0) {
      notices.add("it is damaged near byte " + damagedAt + "; what cannot be read is left out");
    }
    if (cutAt >= 0) {
      notices.add("it is cut off; it is read up to its last whole chunk, at byte " + cutAt);
    }
    return notices;
  }

  @Override
  public void close() {
    bytes.close();
  }

  private void skipToBoundary(long start) {
    long high = 0;
    long low = 0;
    while (bytes.position() < size) {
      high = (high << Byte.SIZE) | (low >>> (Long.SIZE - Byte.SIZE));
      low = (low << Byte.SIZE) | Byte.toUnsignedLong(bytes.next(1).get());
      if (high == XdfConstants.BOUNDARY_HIGH && low == XdfConstants.BOUNDARY_LOW) {
        damagedAt = damagedAt < 0 ? start : damagedAt;
        end = bytes.position();
        return;
      }
    }
    cutAt = start;
    end = size;
  }
}
