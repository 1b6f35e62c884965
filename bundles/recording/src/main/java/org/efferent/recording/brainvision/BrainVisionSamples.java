package org.efferent.recording.brainvision;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.recording.array.SeekableInput;
import org.efferent.support.recording.NumberType;

/**
 * How a data file holds its numbers.
 *
 * @param vectorized whether each channel lies in a run of its own
 */
record BrainVisionSamples(
    Path file, NumberType type, ByteOrder order, boolean vectorized, int columns, long rows) {
  private static final int GATHERED_VALUES = 1 << 20;

  static BrainVisionSamples of(BrainVisionEntries header, int columns, List<String> notices) {
    header.choice("DataFormat", "BINARY");
    header.choice("DataType", "TIMEDOMAIN");
    header.required("BinaryFormat");
    NumberType type =
        switch (header.choice("BinaryFormat", "IEEE_FLOAT_32", "INT_16", "UINT_16", "INT_32")) {
          case "INT_16" -> NumberType.INT16;
          case "UINT_16" -> NumberType.UINT16;
          case "INT_32" -> NumberType.INT32;
          default -> NumberType.FLOAT32;
        };
    for (String key : List.of("DataOffset", "TrailerSize", "SegmentHeaderSize", "ChannelOffset")) {
      header.choice(key, "0");
    }
    boolean bigEndian = header.choice("UseBigEndianOrder", "NO", "YES").equals("YES");
    boolean vectorized =
        header.choice("DataOrientation", "MULTIPLEXED", "VECTORIZED").equals("VECTORIZED");
    Path file =
        header
            .sibling("DataFile", notices)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s needs its data file %s; put that in the same folder",
                        header.file(), header.required("DataFile")));
    long bytes = SeekableInput.size(file);
    int rowBytes = columns * type.bytes();
    long rows = bytes / rowBytes;
    long stated = header.count("DataPoints");
    if (bytes % rowBytes != 0 || (stated > 0 && stated != rows)) {
      if (vectorized) {
        throw new RefusedException(
            "%s has not the length that its header states, so its channels cannot be told apart;"
                + " copy it again",
            file);
      }
      notices.add(
          "the data file has not the length that its header states; "
              + rows
              + " whole samples are read");
    }
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new BrainVisionSamples(file, type, order, vectorized, columns, rows);
  }

  /** How many rows to gather at a time. */
  int blockRows() {
    return vectorized ? (int) Math.min(rows, GATHERED_VALUES / columns) : 1;
  }

  /** Fills a block, row by row, with the stored numbers from a row on. */
  void gather(SeekableInput in, long first, double[] block) {
    long count = Math.min(blockRows(), rows - first);
    for (int column = 0; column < columns; column++) {
      if (vectorized) {
        in.seek((column * rows + first) * type.bytes());
      }
      for (int row = 0; row < count; row++) {
        block[row * columns + column] = type.read(in.next(type.bytes()));
      }
    }
  }
}
