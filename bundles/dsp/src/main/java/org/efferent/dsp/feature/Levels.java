package org.efferent.dsp.feature;

/**
 * Counts a window's samples against levels that move with every window, so that no count can be
 * kept. Samples are held in a ring, as integers in the same order as their floats: comparing those
 * is plain arithmetic, which the JIT compiler vectorises.
 */
final class Levels {
  private final int[] values;
  private final int[] stepSizes;

  Levels(int capacity) {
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
    int floor = rankAtMost(level);
    int ceiling = -rankAtMost(-level);
    int count = 0;
    for (int i = 1; i < length; i++) {
      count += crosses(values[i - 1], values[i], floor, ceiling);
    }
    if (oldest > 0) {
      count += crosses(values[length - 1], values[0], floor, ceiling);
      count -= crosses(values[oldest - 1], values[oldest], floor, ceiling);
    }
    return count;
  }

  private static int crosses(int a, int b, int floor, int ceiling) {
    return (below(Math.min(a, b), ceiling) & below(floor, Math.max(a, b))) >>> 31;
  }

  /** Negative if a is less than b. Unlike their difference, it cannot overflow. */
  private static int below(int a, int b) {
    return (Math.min(a, b) ^ b) | -(Math.min(a, b) ^ b);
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
