package org.efferent.dsp.feature;

/**
 * Sums over one step's worth of a channel's samples, which every window that holds them shares.
 * Samples are added one by one, so the sums are the same however many calls brought them.
 */
final class StepSums {

  /** A product is folded into a sum of logarithms before another float could overflow it. */
  private static final double PRODUCT_LIMIT = 1e100;

  int size;
  double sum;
  double absolutes;
  double squares;
  double cubes;

  /** The step into the first sample, which only windows that hold the one before it count. */
  double entry;

  double stepAbsolutes;
  double stepSquares;

  /** Squares are also summed about the first sample, lest a large offset drown the spread. */
  private double origin;

  private double shifted;
  private double shiftedSquares;
  private double product = 1;
  private double logarithms;

  void clear() {
    size = 0;
    sum = 0;
    absolutes = 0;
    squares = 0;
    cubes = 0;
    stepAbsolutes = 0;
    stepSquares = 0;
    shifted = 0;
    shiftedSquares = 0;
    product = 1;
    logarithms = 0;
  }

  /** Takes a sample, and its difference from the one before. */
  void add(double x, double step) {
    if (size++ == 0) {
      origin = x;
      entry = step;
    } else {
      stepAbsolutes += Math.abs(step);
      stepSquares += step * step;
    }
    double magnitude = Math.abs(x);
    sum += x;
    absolutes += magnitude;
    squares += x * x;
    cubes += x * x * x;
    shifted += x - origin;
    shiftedSquares += (x - origin) * (x - origin);
    multiply(magnitude < ChannelWindow.LOG_FLOOR ? ChannelWindow.LOG_FLOOR : magnitude);
  }

  /** Takes the samples of the chunk that follows. */
  void append(StepSums next) {
    if (size == 0) {
      origin = next.origin;
    } else {
      stepAbsolutes += Math.abs(next.entry);
      stepSquares += next.entry * next.entry;
    }
    size += next.size;
    sum += next.sum;
    absolutes += next.absolutes;
    squares += next.squares;
    cubes += next.cubes;
    stepAbsolutes += next.stepAbsolutes;
    stepSquares += next.stepSquares;
    double shift = next.origin - origin;
    shifted += next.shifted + next.size * shift;
    shiftedSquares += next.shiftedSquares + shift * (2 * next.shifted + next.size * shift);
    logarithms += next.logarithms;
    multiply(next.product);
  }

  /** The standard deviation, dividing by one less than the size. */
  double deviation() {
    double scatter = shiftedSquares - shifted * shifted / size;
    return Math.sqrt(Math.max(0, scatter) / Math.max(1, size - 1));
  }

  /** The sum of the logarithms of the absolute values, taken from products to save time. */
  double logAbsolutes() {
    return logarithms + Math.log(product);
  }

  private void multiply(double factor) {
    product *= factor;
    if (product > PRODUCT_LIMIT || product < 1 / PRODUCT_LIMIT) {
      logarithms += Math.log(product);
      product = 1;
    }
  }
}
