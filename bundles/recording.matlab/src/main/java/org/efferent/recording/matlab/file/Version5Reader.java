package org.efferent.recording.matlab.file;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.efferent.support.Messages;
import org.efferent.support.recording.NumberType;

/**
 * Walks the tagged elements of a v5 file, which is what MATLAB's -v6 and -v7 write, and notes where
 * each array's values lie without keeping them.
 */
final class Version5Reader {
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UTF8 = 16;
  private static final int UTF16 = 17;
  private static final int UTF32 = 18;
  private static final int RUN_VALUES = 1 << 13;
  private static final Map<Integer, NumberType> ELEMENTS =
      Map.of(
          1,
          NumberType.INT8,
          2,
          NumberType.UINT8,
          3,
          NumberType.INT16,
          4,
          NumberType.UINT16,
          5,
          NumberType.INT32,
          6,
          NumberType.UINT32,
          7,
          NumberType.FLOAT32,
          9,
          NumberType.FLOAT64,
          12,
          NumberType.INT64,
          13,
          NumberType.UINT64);

  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_NAMES_BYTES = 1 << 20;

  private final MatFile file;
  private final ByteOrder order;
  private final MatVariables variables;

  /** Where the top-level variable being walked begins, and its size if it is compressed. */
  private long packedAt;

  private long packedBytes;

  /** An element's type and size, and where its padding ends. */
  private record Tag(int type, long bytes, long end) {}

  /** Values at an offset in the file, or in what {@code packedBytes} of the file inflate to. */
  private record StoredValues(
      Path path,
      ByteOrder order,
      NumberType element,
      long packedAt,
      long packedBytes,
      long offset,
      long checkAfter)
      implements MatArray.Payload {
    @Override
    public void read(long from, long count, MatArray.Runs runs) throws IOException {
      try (InputStream stream = Files.newInputStream(path)) {
        BoundedInput whole = new BoundedInput(stream, Long.MAX_VALUE);
        whole.skipTo(packedAt);
        try (BoundedInput in = packedBytes > 0 ? whole.inflate(packedBytes) : whole) {
          in.skipTo(offset + from * element.bytes());
          float[] values = new float[(int) Math.min(count, RUN_VALUES)];
          for (long done = 0; done < count; done += values.length) {
            int run = (int) Math.min(values.length, count - done);
            element.decode(in.take(run * element.bytes(), order), values, run);
            runs.put(from + done, values, run);
          }
          if (from + count == checkAfter) {
            in.finish();
          }
        }
      }
    }
  }

  Version5Reader(MatFile file, ByteOrder order, MatVariables variables) {
    this.file = file;
    this.order = order;
    this.variables = variables;
  }

  void scan() throws IOException {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file.path()))) {
      BoundedInput whole = new BoundedInput(stream, file.bytes());
      whole.skipTo(MatFile.HEADER_BYTES);
      while (whole.position() < file.bytes()) {
        Tag tag = tag(whole);
        packedAt = whole.position();
        packedBytes = tag.type == COMPRESSED ? tag.bytes : 0;
        long end = packedAt + tag.bytes;
        if (end > file.bytes()) {
          throw new EOFException();
        }
        if (tag.type == COMPRESSED) {
          compressed(whole);
        } else {
          array(whole, tag, "", 0);
        }
        whole.skipTo(end);
      }
    }
  }

  private void compressed(BoundedInput whole) throws IOException {
    try (BoundedInput in = whole.inflate(packedBytes)) {
      Tag tag = tag(in);
      variables.unpacks(tag.bytes);
      array(in, tag, "", 0);
      // A struct or cell has been walked to its end; a plain array is checked when it is read.
      if (in.position() >= tag.end) {
        in.finish();
      }
    }
  }

  /** Up to four bytes of data share eight with their tag. */
  private Tag tag(BoundedInput in) throws IOException {
    int first = in.take(Integer.BYTES, order).getInt();
    if (first >>> 16 != 0) {
      return new Tag(first & 0xffff, first >>> 16, in.position() + Integer.BYTES);
    }
    long bytes = Integer.toUnsignedLong(in.take(Integer.BYTES, order).getInt());
    return new Tag(first, bytes, in.position() + (bytes + 7) / 8 * 8);
  }

  private ByteBuffer piece(BoundedInput in, int maxBytes) throws IOException {
    Tag tag = tag(in);
    if (tag.bytes > maxBytes) {
      throw new IOException("a variable's header is too long");
    }
    ByteBuffer piece = in.take((int) tag.bytes, order);
    in.skipTo(tag.end);
    return piece;
  }

  private void array(BoundedInput in, Tag tag, String path, int depth) throws IOException {
    variables.enter(path, depth);
    if (tag.type != MATRIX) {
      throw new IOException("something else stands where a variable should");
    }
    if (tag.bytes == 0) {
      variables.addText(path, 0, "");
      return;
    }
    int flags = piece(in, Long.BYTES).getInt();
    int kind = flags & 0xff;
    if (kind > LAST_NUMERIC_CLASS || (flags & COMPLEX_FLAG) != 0) {
      return;
    }
    ByteBuffer axes = piece(in, MatVariables.MAX_AXES * Integer.BYTES);
    long[] sizes = new long[axes.limit() / Integer.BYTES];
    Arrays.setAll(sizes, axis -> axes.getInt(axis * Integer.BYTES));
    ByteBuffer own = piece(in, MAX_NAME_BYTES);
    String name = depth == 0 ? name(own, 0, own.limit()) : path;
    if (name.isEmpty()) {
      return; // MATLAB's own store of objects
    }
    if (kind == CELL_CLASS) {
      long count = variables.count(sizes);
      for (long c = 0; c < count; c++) {
        child(in, MatVariables.cell(name, c), depth);
      }
    } else if (kind == STRUCT_CLASS) {
      struct(in, name, variables.count(sizes), depth);
    } else if (kind == CHAR_CLASS) {
      text(in, name, sizes[0]);
    } else if (kind >= FIRST_NUMERIC_CLASS) {
      numbers(in, name, sizes, tag.end, depth);
    }
  }

  private void child(BoundedInput in, String path, int depth) throws IOException {
    Tag tag = tag(in);
    array(in, tag, path, depth + 1);
    in.skipTo(tag.end);
  }

  private void struct(BoundedInput in, String name, long count, int depth) throws IOException {
    int width = piece(in, Integer.BYTES).getInt();
    ByteBuffer names = piece(in, MAX_NAMES_BYTES);
    int fields = width > 0 ? names.limit() / width : 0;
    for (long i = 0; i < count * fields; i++) {
      String owner = count == 1 ? name : name + "(" + (i / fields + 1) + ")";
      child(in, owner + "." + name(names, (int) (i % fields) * width, width), depth);
    }
  }

  private static String name(ByteBuffer names, int from, int width) {
    String padded = StandardCharsets.UTF_8.decode(names.slice(from, width)).toString();
    int end = padded.indexOf(0);
    return end < 0 ? padded : padded.substring(0, end);
  }

  private void text(BoundedInput in, String name, long rows) throws IOException {
    Tag tag = tag(in);
    if (tag.bytes > MatVariables.MAX_TEXT_BYTES) {
      return;
    }
    String end = order.equals(ByteOrder.BIG_ENDIAN) ? "BE" : "LE";
    boolean wide = tag.type == UTF16 || ELEMENTS.get(tag.type) == NumberType.UINT16;
    Charset charset =
        switch (wide ? UTF16 : tag.type) {
          case UTF8 -> StandardCharsets.UTF_8;
          case UTF16 -> Charset.forName("UTF-16" + end);
          case UTF32 -> Charset.forName("UTF-32" + end);
          default -> StandardCharsets.ISO_8859_1;
        };
    variables.addText(name, rows, charset.decode(in.take((int) tag.bytes, order)).toString());
  }

  private void numbers(BoundedInput in, String name, long[] sizes, long end, int depth)
      throws IOException {
    long count = variables.count(sizes);
    if (count == 0) {
      variables.addText(name, 0, "");
      return;
    }
    Tag tag = tag(in);
    NumberType element = ELEMENTS.get(tag.type);
    if (element == null || tag.bytes != count * element.bytes() || tag.end > end) {
      throw new IOException(Messages.quote(name) + " does not hold the values that it claims");
    }
    long checkAfter = packedBytes > 0 && depth == 0 ? count : -1;
    StoredValues stored =
        new StoredValues(
            file.path(), order, element, packedAt, packedBytes, in.position(), checkAfter);
    double scalar = Double.NaN;
    if (count == 1) {
      scalar = element.read(in.take(element.bytes(), order));
      in.skipTo(tag.end);
    }
    variables.add(new MatArray(file, name, sizes, scalar, stored));
  }
}
