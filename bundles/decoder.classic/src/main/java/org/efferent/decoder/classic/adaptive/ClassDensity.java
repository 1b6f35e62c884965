package org.efferent.decoder.classic.adaptive;

/**
 * Where one class's points lie: a Student's t with a variance for each direction, and more along
 * each of the class's own factors.
 */
final class ClassDensity {
  private static final double DEGREES_OF_FREEDOM = 10;

  /** A product of this many variances cannot overflow, and takes one logarithm. */
  private static final int TERMS_A_LOGARITHM = 16;

  private final double[] mean;
  private final double[] weights;
  private final double[] gap;

  /** The precision is the diagonal of the weights, less the outer product of each of these. */
  private final double[][] corrections;

  private double logDeterminant;

  ClassDensity(int directions, int factors) {
    mean = new double[directions];
    weights = new double[directions];
    gap = new double[directions];
    corrections = new double[factors][directions];
  }

  /** Sets the variance to {@code noise + doubt}, with so much more along each factor. */
  void setSpread(double[] noise, double[] doubt, double[][] factors, double[] variances) {
    double product = 1;
    logDeterminant = 0;
    for (int k = 0; k < mean.length; k++) {
      weights[k] = 1 / (noise[k] + doubt[k]);
      product *= weights[k];
      if (k % TERMS_A_LOGARITHM == TERMS_A_LOGARITHM - 1) {
        logDeterminant -= Math.log(product);
        product = 1;
      }
    }
    // The Sherman-Morrison formula, once for each factor.
    for (int f = 0; f < factors.length; f++) {
      double[] correction = corrections[f];
      for (int k = 0; k < mean.length; k++) {
        correction[k] = weights[k] * factors[f][k];
      }
      for (int earlier = 0; earlier < f; earlier++) {
        double overlap = DenseVectors.dot(corrections[earlier], factors[f]);
        DenseVectors.addScaled(correction, -overlap, corrections[earlier]);
      }
      double growth = 1 + variances[f] * Math.max(0, DenseVectors.dot(correction, factors[f]));
      double scale = Math.sqrt(variances[f] / growth);
      for (int k = 0; k < mean.length; k++) {
        correction[k] *= scale;
      }
      product /= growth;
    }
    logDeterminant -= Math.log(product);
  }

  void setMean(double[] centre) {
    DenseVectors.copy(centre, mean);
  }

  double logDeterminant() {
    return logDeterminant;
  }

  /** The squared Mahalanobis distance of a point. */
  double distance(double[] point) {
    double squares = 0;
    for (int k = 0; k < mean.length; k++) {
      gap[k] = point[k] - mean[k];
      squares += gap[k] * gap[k] * weights[k];
    }
    for (double[] correction : corrections) {
      double along = DenseVectors.dot(gap, correction);
      squares -= along * along;
    }
    return Math.max(0, squares);
  }

  /** The logarithm of the density, but for a constant. */
  double logDensity(double[] point) {
    double tail = Math.log(1 + distance(point) / DEGREES_OF_FREEDOM);
    return -(logDeterminant + (DEGREES_OF_FREEDOM + mean.length) * tail) / 2;
  }
}
