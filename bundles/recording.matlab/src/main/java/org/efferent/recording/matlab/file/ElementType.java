package org.efferent.recording.matlab.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one number is stored. */
enum ElementType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  SINGLE(4),
  DOUBLE(8);

  private static final int RUN_VALUES = 1 << 13;

  final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  double next(ByteBuffer in) {
    return switch (this) {
      case INT8 -> in.get();
      case UINT8 -> Byte.toUnsignedInt(in.get());
      case INT16 -> in.getShort();
      case UINT16 -> Short.toUnsignedInt(in.getShort());
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case INT64 -> (double) in.getLong();
      case UINT64 -> unsigned(in.getLong());
      case SINGLE -> in.getFloat();
      case DOUBLE -> in.getDouble();
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }

  void decode(ByteBuffer in, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = (float) next(in);
    }
  }

  /** Hands over consecutive values, the first of which has the index {@code from}. */
  void copy(BoundedInput in, ByteOrder order, long from, long count, MatArray.Runs runs)
      throws IOException {
    float[] values = new float[(int) Math.min(count, RUN_VALUES)];
    for (long done = 0; done < count; done += values.length) {
      int run = (int) Math.min(values.length, count - done);
      decode(in.take(run * bytes, order), values, run);
      runs.put(from + done, values, run);
    }
  }
}
