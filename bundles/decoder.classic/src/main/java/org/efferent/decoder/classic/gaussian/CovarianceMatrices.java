package org.efferent.decoder.classic.gaussian;

import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.FloatTensors;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The steps that both models take with covariances. */
final class CovarianceMatrices {
  private CovarianceMatrices() {}

  /** The mean product of each column of one matrix with each of another. */
  static RealMatrix moment(RealMatrix a, RealMatrix b) {
    return a.transposeMultiply(b).scalarMultiply(1.0 / a.getRowDimension());
  }

  /** A covariance drawn some way towards the identity. */
  static RealMatrix shrunken(RealMatrix covariance, double shrinkage) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(covariance.getRowDimension());
    return covariance.scalarMultiply(1 - shrinkage).add(identity.scalarMultiply(shrinkage));
  }

  /** Factorises a covariance that rounding may have left a little asymmetric. */
  static CholeskyDecomposition cholesky(RealMatrix covariance) {
    return new CholeskyDecomposition(
        covariance.add(covariance.transpose()).scalarMultiply(0.5), 0, 0);
  }

  static RealMatrix inverse(RealMatrix covariance) {
    return cholesky(covariance).getSolver().getInverse();
  }

  static Tensor stored(RealMatrix matrix) {
    return FloatTensors.of(matrix.getData(), matrix.getColumnDimension());
  }
}
