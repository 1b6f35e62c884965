package org.efferent.decoder.gesture;

import java.util.Arrays;

/**
 * Dependent dynamic time warping: all channels share one path, whose cost is the sum of squared
 * Euclidean distances. It allocates nothing, and serves one thread.
 */
final class TimeWarping {
  static final int NO_BAND = Integer.MAX_VALUE;

  private final int width;
  private final int band;
  private final double penalty;
  private final double[][] costs;

  /**
   * Makes room for templates of up to {@code longest} rows.
   *
   * @param band how many of a template's rows the path may stray from the straight line
   * @param penalty the cost of each step that advances only one of the two
   */
  TimeWarping(int width, int longest, int band, double penalty) {
    this.width = width;
    this.band = Math.min(band, longest);
    this.penalty = penalty;
    costs = new double[2][longest + 1];
  }

  /** The cost of the cheapest path. */
  double distance(float[] query, float[] template) {
    return distance(query, query.length / width, template, Double.POSITIVE_INFINITY);
  }

  /** The cost of the cheapest path, or infinity once that is sure to be above the limit. */
  double distance(float[] query, int rows, float[] template, double limit) {
    int columns = template.length / width;
    Arrays.fill(costs[0], Double.POSITIVE_INFINITY);
    Arrays.fill(costs[1], Double.POSITIVE_INFINITY);
    costs[0][0] = 0;
    for (int i = 0; i < rows; i++) {
      double[] above = costs[i % 2];
      double[] row = costs[(i + 1) % 2];
      int from = (int) Math.max(0, (long) i * columns / rows - band);
      int to = (int) Math.min(columns, ((i + 1L) * columns + rows - 1) / rows + band);
      double left = Double.POSITIVE_INFINITY;
      double least = left;
      row[from] = left;
      for (int j = from; j < to; j++) {
        left =
            squared(query, i, template, j) + lesser(above[j], lesser(above[j + 1], left) + penalty);
        row[j + 1] = left;
        least = lesser(least, left);
      }
      if (least > limit) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return costs[rows % 2][columns];
  }

  private double squared(float[] a, int i, float[] b, int j) {
    double sum = 0;
    for (int c = 0; c < width; c++) {
      double difference = (double) a[i * width + c] - b[j * width + c];
      sum += difference * difference;
    }
    return sum;
  }

  /** Quicker than {@link Math#min}, which must heed NaN and the sign of zero. */
  private static double lesser(double a, double b) {
    return a < b ? a : b;
  }
}
