package org.efferent.decoder.gesture;

/**
 * A gesture's form, free of its duration, size, offset and the stillness around it: for each of a
 * fixed number of points, the smoothed channels and their integrals. It allocates nothing.
 */
final class GestureOutline {
  static final int POINTS = 64;

  private static final double SMOOTHING_POINTS = 1.3;
  private static final double DRIFT_POINTS = POINTS / 8.0;
  private static final double INTEGRAL_WEIGHT = 2;

  /** Movement is a departure from either end by this share of the standard deviation. */
  private static final double MOVING = 0.5;

  private final int width;
  private final double[][] signal;
  private final double[][] integral;
  private final double[] sums = new double[POINTS];
  private final double[][] drift = new double[POINTS][POINTS];
  private final float[] points;
  private int first;
  private int last;

  GestureOutline(int width) {
    this.width = width;
    signal = new double[width][POINTS];
    integral = new double[width][POINTS];
    points = new float[POINTS * 2 * width];
    for (int p = 0; p < POINTS; p++) {
      for (int q = p - POINTS / 2; q <= p + POINTS / 2; q++) {
        drift[p][Math.max(0, Math.min(POINTS - 1, q))] +=
            bell(q - p, DRIFT_POINTS) / (DRIFT_POINTS * Math.sqrt(2 * Math.PI));
      }
    }
  }

  /** The outline of a gesture's first rows, valid until the next call. */
  float[] of(float[] gesture, int rows) {
    trim(gesture, rows);
    for (int p = 0; p < POINTS; p++) {
      resample(gesture, p);
    }
    for (int c = 0; c < width; c++) {
      centre(signal[c]);
      integrate(signal[c], integral[c]);
      centre(integral[c]);
    }
    write(signal, 0, 1);
    write(integral, width, INTEGRAL_WEIGHT);
    return points;
  }

  /** Drops padding, then any stillness beyond a third of the movement's length on either side. */
  private void trim(float[] gesture, int rows) {
    first = 0;
    last = rows - 1;
    first = departure(gesture, first, last, 0);
    last = departure(gesture, last, first, 0);
    double moving = MOVING * MOVING * variance(gesture);
    int start = departure(gesture, first, last, moving);
    int end = departure(gesture, last, start, moving);
    int margin = (end - start) / 3 + 1;
    first = Math.max(first, start - margin);
    last = Math.min(last, end + margin);
  }

  /** Going from one row towards another, the last before the squared change passes a limit. */
  private int departure(float[] gesture, int from, int towards, double limit) {
    int step = Integer.signum(towards - from);
    for (int row = from; row != towards; row += step) {
      double squares = 0;
      for (int c = 0; c < width; c++) {
        double change = (double) gesture[(row + step) * width + c] - gesture[from * width + c];
        squares += change * change;
      }
      if (squares > limit) {
        return row;
      }
    }
    return from;
  }

  private double variance(float[] gesture) {
    int rows = last - first + 1;
    double variance = 0;
    for (int c = 0; c < width; c++) {
      double sum = 0;
      double squares = 0;
      for (int row = first; row <= last; row++) {
        double value = (double) gesture[row * width + c] - gesture[first * width + c];
        sum += value;
        squares += value * value;
      }
      variance += (squares - sum * sum / rows) / rows;
    }
    return variance;
  }

  private void resample(float[] gesture, int point) {
    double at = first + (last - first) * (double) point / (POINTS - 1);
    double spread = Math.max(0.5, SMOOTHING_POINTS * (last - first + 1) / POINTS);
    int from = (int) Math.max(first, at - 4 * spread);
    int to = (int) Math.min(last, at + 4 * spread);
    for (int c = 0; c < width; c++) {
      double sum = 0;
      double weights = 0;
      for (int row = from; row <= to; row++) {
        double weight = bell(row - at, spread);
        sum += weight * ((double) gesture[row * width + c] - gesture[first * width + c]);
        weights += weight;
      }
      signal[c][point] = sum / weights;
    }
  }

  /** The running sum, less its slow drift: a tilting wrist lets gravity into the signal. */
  private void integrate(double[] values, double[] into) {
    double sum = 0;
    for (int p = 0; p < POINTS; p++) {
      sum += values[p];
      sums[p] = sum;
    }
    for (int p = 0; p < POINTS; p++) {
      into[p] = sums[p];
      for (int q = 0; q < POINTS; q++) {
        into[p] -= drift[p][q] * sums[q];
      }
    }
  }

  /** Scales all channels alike to unit power, and softens peaks so that direction counts more. */
  private void write(double[][] channels, int offset, double weight) {
    double total = Double.MIN_NORMAL;
    for (int p = 0; p < POINTS; p++) {
      total += power(channels, p) / POINTS;
    }
    for (int p = 0; p < POINTS; p++) {
      double gain = weight / Math.sqrt(total) / Math.pow(power(channels, p) / total + 0.1, 0.3);
      for (int c = 0; c < width; c++) {
        points[p * 2 * width + offset + c] = (float) (gain * channels[c][p]);
      }
    }
  }

  private double power(double[][] channels, int point) {
    double squares = 0;
    for (double[] channel : channels) {
      squares += channel[point] * channel[point];
    }
    return squares / width;
  }

  private static void centre(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    for (int p = 0; p < POINTS; p++) {
      values[p] -= sum / POINTS;
    }
  }

  private static double bell(double offset, double spread) {
    return Math.exp(-0.5 * offset * offset / (spread * spread));
  }
}
