package org.efferent.recording.wfdb;

import java.util.Optional;
import java.util.stream.Stream;

/** The ways that a signal file stores its values, by WFDB's numbers for them. */
enum StorageFormat {
  LITTLE_16("16", 16),
  BIG_16("61", 16),
  LITTLE_24("24", 24),
  LITTLE_32("32", 32),
  OFFSET_8("80", 8),
  OFFSET_16("160", 16),
  PAIRED_12("212", 12);

  private final String number;
  private final int bits;

  StorageFormat(String number, int bits) {
    this.number = number;
    this.bits = bits;
  }

  static Optional<StorageFormat> numbered(String number) {
    return Stream.of(values())
        .filter(storageFormat -> storageFormat.number.equals(number))
        .findFirst();
  }

  /** The value that stands for no sample: the least there is. */
  int invalid() {
    return -1 << (bits - 1);
  }

  long valuesIn(long bytes) {
    return bytes * Byte.SIZE / bits;
  }

  long bytesFor(long values) {
    return (values * bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** One value from bytes that begin at an even one. */
  int get(byte[] data, int value) {
    int at = (int) ((long) value * bits / Byte.SIZE);
    int first = data[at] & 0xff;
    return switch (this) {
      case LITTLE_16 -> first | data[at + 1] << 8;
      case BIG_16 -> data[at] << 8 | (data[at + 1] & 0xff);
      case LITTLE_24 -> unsigned16(data, at) | data[at + 2] << 16;
      case LITTLE_32 -> unsigned16(data, at) | unsigned16(data, at + 2) << 16;
      case OFFSET_8 -> first + invalid();
      case OFFSET_16 -> unsigned16(data, at) + invalid();
      // The middle of three bytes holds the upper four bits of both values.
      case PAIRED_12 ->
          value % 2 == 0
              ? first | (data[at + 1] << 28) >> 20
              : (data[at] >> 4) << 8 | (data[at + 1] & 0xff);
    };
  }

  private static int unsigned16(byte[] data, int at) {
    return (data[at] & 0xff) | (data[at + 1] & 0xff) << 8;
  }
}
