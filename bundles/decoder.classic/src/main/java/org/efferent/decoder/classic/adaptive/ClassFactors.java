package org.efferent.decoder.classic.adaptive;

import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The ways in which one class varies more than the others do, such as how its contractions build
 * up. They are kept as features, so that they turn with the band.
 */
final class ClassFactors {
  static final int COUNT = 3;

  private ClassFactors() {}

  /**
   * The principal components of residuals in the model's directions, each as long as its deviation
   * beyond the unit noise.
   */
  static double[][] of(List<double[]> residuals, double[][] basis) {
    List<double[]> points = residuals.stream().map(r -> DenseVectors.product(basis, r)).toList();
    double[][] covariance = new double[basis.length][basis.length];
    for (double[] point : points) {
      for (int k = 0; k < point.length; k++) {
        DenseVectors.addScaled(covariance[k], point[k] / points.size(), point);
      }
    }
    SingularValueDecomposition components =
        new SingularValueDecomposition(new Array2DRowRealMatrix(covariance, false));
    double[][] factors = new double[COUNT][basis[0].length];
    for (int f = 0; f < Math.min(COUNT, basis.length); f++) {
      double variance = components.getSingularValues()[f];
      double[] axis = components.getU().getColumn(f);
      for (int i = 0; variance > 1 && i < points.size(); i++) {
        double score = DenseVectors.dot(axis, points.get(i)) / variance / points.size();
        DenseVectors.addScaled(factors[f], score * Math.sqrt(variance - 1), residuals.get(i));
      }
    }
    return factors;
  }
}
