package org.efferent.dsp.covariance;

import java.util.Arrays;

/** Diagonalises small symmetric matrices by cyclic Jacobi rotations, without allocating. */
final class SymmetricEigen {
  private static final int MAX_SWEEPS = 30;
  private static final double TOLERANCE = 1e-10;

  private final double[][] matrix;
  private final double[][] vectors;

  SymmetricEigen(int capacity) {
    matrix = new double[capacity][capacity];
    vectors = new double[capacity][capacity];
  }

  /** Sets an element of the next matrix, and its mirror image. */
  void set(int row, int column, double value) {
    matrix[row][column] = value;
    matrix[column][row] = value;
  }

  /** Solves the matrix in the first {@code size} rows and columns. */
  void solve(int size) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(vectors[i], 0);
      vectors[i][i] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          // Judging against the diagonal keeps small eigenvalues exact, as their logarithms need.
          double bound = TOLERANCE * TOLERANCE * Math.abs(matrix[p][p] * matrix[q][q]);
          if (matrix[p][q] * matrix[p][q] > bound) {
            rotate(p, q, size);
            rotated = true;
          }
        }
      }
    }
  }

  /** An eigenvalue; they are in no order. */
  double value(int index) {
    return matrix[index][index];
  }

  /** The unit eigenvector of {@link #value}. */
  double[] vector(int index) {
    return vectors[index];
  }

  private void rotate(int p, int q, int size) {
    double off = matrix[p][q];
    double theta = (matrix[q][q] - matrix[p][p]) / (2 * off);
    double tan = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cos = 1 / Math.sqrt(tan * tan + 1);
    double first = matrix[p][p] - tan * off;
    double second = matrix[q][q] + tan * off;
    turn(matrix[p], matrix[q], cos, tan * cos, size);
    turn(vectors[p], vectors[q], cos, tan * cos, size);
    matrix[p][p] = first;
    matrix[q][q] = second;
    set(p, q, 0);
    for (int k = 0; k < size; k++) {
      matrix[k][p] = matrix[p][k];
      matrix[k][q] = matrix[q][k];
    }
  }

  private static void turn(double[] a, double[] b, double cos, double sin, int size) {
    for (int k = 0; k < size; k++) {
      double old = a[k];
      a[k] = cos * old - sin * b[k];
      b[k] = sin * old + cos * b[k];
    }
  }
}
