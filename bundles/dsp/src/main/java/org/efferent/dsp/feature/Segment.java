package org.efferent.dsp.feature;

/**
 * One channel's window, and the sums over it that features share. Each pass is made when a feature
 * first asks for it, and at most once a window.
 */
final class Segment {

  /** What stands for zero under a logarithm. */
  static final double LOG_FLOOR = 1e-12;

  /** A product is folded into a sum of logarithms before another float could overflow it. */
  private static final double PRODUCT_LIMIT = 1e200;

  private final double[] values;
  private int length;
  private boolean spreadKnown;
  private boolean countsKnown;

  private double sum;
  private double absolutes;
  private double squares;
  private double cubes;
  private double stepAbsolutes;
  private double stepSquares;
  private int turns;
  private double deviation;
  private int crossings;
  private int largeValues;
  private int largeSteps;

  Segment(int capacity) {
    values = new double[capacity];
  }

  /** Takes one column of a frame, and makes the pass that nearly every feature needs. */
  void load(float[] frame, int column, int columns, int rows) {
    length = rows;
    spreadKnown = false;
    countsKnown = false;
    sum = 0;
    absolutes = 0;
    squares = 0;
    cubes = 0;
    stepAbsolutes = 0;
    stepSquares = 0;
    turns = 0;
    double previous = frame[column];
    double previousStep = 0;
    for (int i = 0; i < rows; i++) {
      double x = frame[i * columns + column];
      double step = x - previous;
      values[i] = x;
      sum += x;
      absolutes += Math.abs(x);
      squares += x * x;
      cubes += x * x * x;
      stepAbsolutes += Math.abs(step);
      stepSquares += step * step;
      turns += negative(step * previousStep);
      previous = x;
      previousStep = step;
    }
  }

  int length() {
    return length;
  }

  double absolutes() {
    return absolutes;
  }

  /** The sum of absolute values from one index up to, and not including, another. */
  double absolutes(int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += Math.abs(values[i]);
    }
    return total;
  }

  double squares() {
    return squares;
  }

  double cubes() {
    return cubes;
  }

  double stepAbsolutes() {
    return stepAbsolutes;
  }

  double stepSquares() {
    return stepSquares;
  }

  /** How often the slope changes sign. */
  int turns() {
    return turns;
  }

  /** How often the signal crosses its mean. */
  int crossings() {
    measureSpread();
    return crossings;
  }

  /** How many values are larger than the standard deviation. */
  int largeValues() {
    countLarge();
    return largeValues;
  }

  /** How many steps are larger than the standard deviation. */
  int largeSteps() {
    countLarge();
    return largeSteps;
  }

  /** The sum of the logarithms of the absolute values, taken from products to save time. */
  double logAbsolutes() {
    double total = 0;
    double product = 1;
    for (int i = 0; i < length; i++) {
      double size = Math.abs(values[i]);
      product *= size < LOG_FLOOR ? LOG_FLOOR : size;
      if (product > PRODUCT_LIMIT || product < 1 / PRODUCT_LIMIT) {
        total += Math.log(product);
        product = 1;
      }
    }
    return total + Math.log(product);
  }

  private void measureSpread() {
    if (spreadKnown) {
      return;
    }
    double mean = sum / length;
    double scatter = 0;
    double previous = 0;
    crossings = 0;
    for (int i = 0; i < length; i++) {
      double centred = values[i] - mean;
      scatter += centred * centred;
      crossings += negative(centred * previous);
      previous = centred;
    }
    deviation = Math.sqrt(scatter / Math.max(1, length - 1));
    spreadKnown = true;
  }

  private void countLarge() {
    if (countsKnown) {
      return;
    }
    measureSpread();
    largeValues = 0;
    largeSteps = 0;
    double previous = values[0];
    for (int i = 0; i < length; i++) {
      largeValues += negative(deviation - Math.abs(values[i]));
      largeSteps += negative(deviation - Math.abs(values[i] - previous));
      previous = values[i];
    }
    countsKnown = true;
  }

  /** 1 below zero, else 0, with no branch for noise to defeat. Adding zero clears minus zero. */
  private static int negative(double value) {
    return (int) (Double.doubleToRawLongBits(value + 0.0) >>> 63);
  }
}
