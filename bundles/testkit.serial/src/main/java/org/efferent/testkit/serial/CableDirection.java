package org.efferent.testkit.serial;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Bytes going one way along a cable, which may harm them. */
final class CableDirection {
  private static final int MOST = 1 << 18;

  private final SplittableRandom random;
  private byte[] held = new byte[256];
  private int start;
  private int end;
  private double damageShare;
  private long damaged;

  CableDirection(SplittableRandom random) {
    this.random = random;
  }

  void damage(double share) {
    damageShare = share;
  }

  long damaged() {
    return damaged;
  }

  void add(byte[] bytes, int offset, int length) {
    if (size() > MOST) {
      return;
    }
    makeRoom(2 * length);
    if (damageShare == 0) {
      System.arraycopy(bytes, offset, held, end, length);
      end += length;
      return;
    }
    for (int i = offset; i < offset + length; i++) {
      held[end++] = bytes[i];
      if (random.nextDouble() < damageShare) {
        damaged++;
        switch (random.nextInt(3)) {
          case 0 -> end--;
          case 1 -> held[end - 1] = (byte) (bytes[i] ^ random.nextInt(1, 256));
          default -> held[end++] = (byte) random.nextInt();
        }
      }
    }
  }

  private void makeRoom(int more) {
    if (end + more > held.length) {
      System.arraycopy(held, start, held, 0, size());
      end -= start;
      start = 0;
      if (end + more > held.length) {
        held = Arrays.copyOf(held, 2 * (end + more));
      }
    }
  }

  int size() {
    return end - start;
  }

  int take(byte[] into, int offset, int length) {
    int count = Math.min(length, size());
    System.arraycopy(held, start, into, offset, count);
    start += count;
    return count;
  }

  void clear() {
    start = 0;
    end = 0;
  }
}
