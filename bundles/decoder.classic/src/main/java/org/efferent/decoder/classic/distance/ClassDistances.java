package org.efferent.decoder.classic.distance;

import org.efferent.api.training.Parameters;

/**
 * Measures how far a frame lies from each class. After whitening, the part of the gap that lies in
 * the span of the class means is weighed by the class's spread, and the remainder counts for less.
 * It allocates nothing once made.
 */
final class ClassDistances {
  private static final double REMAINDER_WEIGHT = 0.2;

  /** The Cholesky factor of the covariance within a class. */
  private final float[][] root;

  private final float[][] centres;
  private final float[][] basis;

  /** A square of rows for each class: the inverse of its covariance along the basis. */
  private final float[][] precisions;

  private final float[] counts;
  private final int rest;
  private final double[] point;
  private final double[] along;
  private final double[] squares;

  ClassDistances(Parameters fitted, int width) {
    int classes = fitted.truth().width();
    root = fitted.tensor("root", width, width).rows();
    centres = fitted.tensor("centres", classes, width).rows();
    basis = fitted.tensor("basis", Parameters.ANY, width).rows();
    precisions = fitted.tensor("precisions", classes * basis.length, basis.length).rows();
    counts = fitted.tensor("counts", classes).values();
    rest = (int) fitted.tensor("rest", 1).values()[0];
    point = new double[width];
    along = new double[basis.length];
    squares = new double[classes];
  }

  /** The class that moves nothing, or a negative number. */
  int rest() {
    return rest;
  }

  /** Takes a frame, and gives the nearest class. */
  int read(float[] frame) {
    for (int i = 0; i < point.length; i++) {
      double left = frame[i];
      for (int j = 0; j < i; j++) {
        left -= root[i][j] * point[j];
      }
      point[i] = left / root[i][i];
    }
    int nearest = 0;
    for (int c = 0; c < squares.length; c++) {
      double sum = counts[c] > 0 ? 0 : Double.POSITIVE_INFINITY;
      for (int i = 0; i < point.length; i++) {
        double gap = point[i] - centres[c][i];
        sum += gap * gap;
      }
      squares[c] = sum;
      nearest = sum < squares[nearest] ? c : nearest;
    }
    return nearest;
  }

  /** The last frame's squared distance from a class. */
  double from(int c) {
    double remainder = squares[c];
    for (int k = 0; k < along.length; k++) {
      double sum = 0;
      for (int i = 0; i < point.length; i++) {
        sum += basis[k][i] * (point[i] - centres[c][i]);
      }
      along[k] = sum;
      remainder -= sum * sum;
    }
    double distance = REMAINDER_WEIGHT * remainder;
    for (int k = 0; k < along.length; k++) {
      for (int l = 0; l < along.length; l++) {
        distance += along[k] * precisions[c * along.length + k][l] * along[l];
      }
    }
    return Math.max(0, distance);
  }

  /** Divides a total among the classes by their likelihoods for the last frame. */
  void share(double total, int nearest, float[] out) {
    double sum = 0;
    for (int c = 0; c < out.length; c++) {
      out[c] = (float) Math.exp((squares[nearest] - squares[c]) / 2);
      sum += out[c];
    }
    for (int c = 0; c < out.length; c++) {
      out[c] = (float) (out[c] * total / sum);
    }
  }
}
