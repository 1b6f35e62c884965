package org.efferent.recording.c3d;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The kind of computer that wrote a file, which decides how its numbers are stored. */
enum C3dProcessor {
  INTEL,
  DEC,
  MIPS;

  private static final int FIRST_CODE = 84;

  /** A DEC float has its halves exchanged, and is a quarter of the same bits in IEEE 754. */
  private static final float DEC_FACTOR = 0.25f;

  static Optional<C3dProcessor> of(int code) {
    return switch (code - FIRST_CODE) {
      case 0 -> Optional.of(INTEL);
      case 1 -> Optional.of(DEC);
      case 2 -> Optional.of(MIPS);
      default -> Optional.empty();
    };
  }

  ByteOrder order() {
    return this == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  float readFloat(ByteBuffer from) {
    return toFloat(from.getInt());
  }

  float toFloat(int bits) {
    return this == DEC
        ? Float.intBitsToFloat(Integer.rotateLeft(bits, Short.SIZE)) * DEC_FACTOR
        : Float.intBitsToFloat(bits);
  }
}
