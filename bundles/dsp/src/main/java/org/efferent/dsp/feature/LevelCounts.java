package org.efferent.dsp.feature;

/**
 * Counts a window's samples against levels that move with every window, so that no count can be
 * kept. Samples are held in a ring, as integers in the same order as their floats: comparing those
 * is plain arithmetic with no branch, and the JIT compiler vectorises the simpler loops.
 */
final class LevelCounts {
  private final int[] values;
  private final int[] stepSizes;

  LevelCounts(int capacity) {
    values = new int[capacity];
    stepSizes = new int[capacity];
  }

  /** Puts a sample, and its difference from the one before, at a place in the ring. */
  void put(int place, float x, double step) {
    values[place] = rank(x);
    stepSizes[place] = Float.floatToRawIntBits((float) step) & Integer.MAX_VALUE;
  }

  /** How many of the first {@code length} places hold a sample larger in size than a level. */
  int valuesBeyond(double level, int length) {
    int limit = rankAtMost(level);
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += (limit - Math.abs(values[i])) >>> 31;
    }
    return count;
  }

  /** The same for steps, without the step into the oldest sample. */
  int stepsBeyond(double level, int length, int oldest) {
    int limit = rankAtMost(level);
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += (limit - stepSizes[i]) >>> 31;
    }
    return count - ((limit - stepSizes[oldest]) >>> 31);
  }

  /** How many steps go from one side of a level to the other. */
  int crossings(double level, int length, int oldest) {
    long floor = rankAtMost(level);
    long ceiling = -rankAtMost(-level);
    return crossings(floor, ceiling, values[oldest], oldest + 1, length)
        + crossings(floor, ceiling, values[length - 1], 0, oldest);
  }

  /** Each comparison is the sign of a difference, taken in a long so that it cannot overflow. */
  private int crossings(long floor, long ceiling, int before, int from, int to) {
    long wasBelow = before - ceiling;
    long wasAbove = floor - before;
    long count = 0;
    for (int i = from; i < to; i++) {
      long below = values[i] - ceiling;
      long above = floor - values[i];
      count += ((below & wasAbove) | (above & wasBelow)) >>> 63;
      wasBelow = below;
      wasAbove = above;
    }
    return (int) count;
  }

  private static int rank(float x) {
    int bits = Float.floatToRawIntBits(x);
    int sign = bits >> 31;
    return ((bits & Integer.MAX_VALUE) ^ sign) - sign;
  }

  /** The rank of the greatest float that does not exceed a level. */
  private static int rankAtMost(double level) {
    float nearest = (float) level;
    return rank(nearest) - (nearest > level ? 1 : 0);
  }
}
