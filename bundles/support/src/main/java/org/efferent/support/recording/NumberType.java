package org.efferent.support.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways that a file stores one number, under NumPy's names. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** The type of a name such as {@code int16}. */
  public static Optional<NumberType> named(String name) {
    return Stream.of(values()).filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The size of one. */
  public int bytes() {
    return bytes;
  }

  /** Takes one from a buffer, keeping every bit of a float. */
  public float readFloat(ByteBuffer from) {
    return this == FLOAT32 ? from.getFloat() : (float) read(from);
  }

  /** Takes so many from a buffer, into the start of an array. */
  public void decode(ByteBuffer from, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = (float) read(from);
    }
  }

  /** Takes one from a buffer. */
  public double read(ByteBuffer from) {
    return switch (this) {
      case INT8 -> from.get();
      case UINT8 -> Byte.toUnsignedInt(from.get());
      case INT16 -> from.getShort();
      case UINT16 -> Short.toUnsignedInt(from.getShort());
      case INT24 -> int24(from);
      case INT32 -> from.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt());
      case INT64 -> (double) from.getLong();
      case UINT64 -> unsigned(from.getLong());
      case FLOAT16 -> half(from.getShort());
      case FLOAT32 -> from.getFloat();
      case FLOAT64 -> from.getDouble();
    };
  }

  private static int int24(ByteBuffer from) {
    return from.order().equals(ByteOrder.BIG_ENDIAN)
        ? (from.get() << 16) | Short.toUnsignedInt(from.getShort())
        : Short.toUnsignedInt(from.getShort()) | (from.get() << 16);
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
