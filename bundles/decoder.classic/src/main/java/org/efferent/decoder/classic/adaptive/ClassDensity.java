package org.efferent.decoder.classic.adaptive;

/**
 * Where one class's points lie: a Student's t with a variance for each direction, stretched along
 * the line on which effort moves the class.
 */
final class ClassDensity {
  private static final double DEGREES_OF_FREEDOM = 5;

  /** Logarithms are taken of products of this many variances, which cannot overflow. */
  private static final int FACTORS = 16;

  final double[] mean;
  private final double[] weights;
  private final double[] weightedEffort;
  private double effortPrecision;
  private double logScale;

  ClassDensity(int directions) {
    mean = new double[directions];
    weights = new double[directions];
    weightedEffort = new double[directions];
  }

  /** Sets all. The variance is {@code noise + doubt}, and that much more along {@code effort}. */
  void set(double[] centre, double[] noise, double[] doubt, double[] effort, double variance) {
    double along = 0;
    double product = 1;
    double logDeterminant = 0;
    for (int k = 0; k < mean.length; k++) {
      mean[k] = centre[k];
      weights[k] = 1 / (noise[k] + doubt[k]);
      weightedEffort[k] = weights[k] * effort[k];
      along += weightedEffort[k] * effort[k];
      product *= weights[k];
      if (k % FACTORS == FACTORS - 1) {
        logDeterminant -= Math.log(product);
        product = 1;
      }
    }
    effortPrecision = along + 1 / variance;
    logScale = -(logDeterminant + Math.log((1 + variance * along) / product)) / 2;
  }

  /** The squared Mahalanobis distance of a point. */
  double distance(double[] point) {
    double squares = 0;
    double along = 0;
    for (int k = 0; k < mean.length; k++) {
      double gap = point[k] - mean[k];
      squares += gap * gap * weights[k];
      along += gap * weightedEffort[k];
    }
    return Math.max(0, squares - along * along / effortPrecision);
  }

  /** The logarithm of the density, but for a constant. */
  double logDensity(double[] point) {
    double tail = Math.log(1 + distance(point) / DEGREES_OF_FREEDOM);
    return logScale - (DEGREES_OF_FREEDOM + mean.length) * tail / 2;
  }
}
