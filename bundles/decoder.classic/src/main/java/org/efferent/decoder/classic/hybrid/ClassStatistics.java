package org.efferent.decoder.classic.hybrid;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;

/** The centres of the classes, and the pooled covariance of the examples about them. */
final class ClassStatistics {

  /** Examples are added this many at a time, so that each row of products is fetched once. */
  private static final int BATCH = 32;

  private final double[][] centres;
  private final double[][] products;
  private long count;

  ClassStatistics(float[][][] classes, int features) {
    centres = new double[classes.length][features];
    products = new double[features][];
    Arrays.setAll(products, i -> new double[i + 1]);
    for (int k = 0; k < classes.length; k++) {
      add(classes[k], centres[k]);
    }
  }

  /** Scores each class by its Gaussian log-likelihood, up to a constant. */
  AffineLayer discriminant(double shrinkage) {
    DecompositionSolver solver = factors(shrinkage).getSolver();
    AffineLayer layer = new AffineLayer(products.length, centres.length);
    for (int k = 0; k < centres.length; k++) {
      RealVector centre = new ArrayRealVector(centres[k]);
      RealVector direction = solver.solve(centre);
      for (int i = 0; i < products.length; i++) {
        layer.rows[i][k] = (float) direction.getEntry(i);
      }
      layer.biases()[k] = (float) (-direction.dotProduct(centre) / 2);
    }
    return layer;
  }

  double[] centre(int label) {
    return centres[label];
  }

  Whitening whitening(double shrinkage) {
    return new Whitening(factors(shrinkage).getLT().getData());
  }

  private CholeskyDecomposition factors(double shrinkage) {
    double[][] matrix = new double[products.length][products.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = (1 - shrinkage) * products[i][j] / count;
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] += shrinkage;
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false));
  }

  private void add(float[][] frames, double[] centre) {
    count += frames.length;
    for (float[] frame : frames) {
      Arrays.setAll(centre, i -> centre[i] + (double) frame[i] / frames.length);
    }
    for (int from = 0; from < frames.length; from += BATCH) {
      double[][] gaps = new double[Math.min(BATCH, frames.length - from)][centre.length];
      for (int b = 0; b < gaps.length; b++) {
        float[] frame = frames[from + b];
        Arrays.setAll(gaps[b], i -> frame[i] - centre[i]);
      }
      for (double[] row : products) {
        addProducts(row, gaps);
      }
    }
  }

  private static void addProducts(double[] row, double[][] gaps) {
    for (double[] gap : gaps) {
      double factor = gap[row.length - 1];
      for (int j = 0; j < row.length; j++) {
        row[j] += factor * gap[j];
      }
    }
  }
}
