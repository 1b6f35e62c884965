package org.efferent.decoder.classic.proportional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.efferent.api.Signal;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Predicts the features of the sum of two independent signals from the features of each. It knows
 * the log-covariance stage's features by their names; any other is averaged by the two gains.
 */
final class SignalSums {
  private static final String TIMES = " x ";
  private static final double LEAST_EIGENVALUE = 1e-12;

  /** The upper triangle of the logarithm of so many channels' covariance. */
  private record Triangle(int start, int size) {}

  private final List<String> names;
  private final List<Triangle> triangles = new ArrayList<>();

  SignalSums(Signal input) {
    names = input.names();
    int at = 0;
    while (at < names.size()) {
      int size = triangleAt(at);
      for (int band = 0; size > 0 && band < input.width(); band += names.size()) {
        triangles.add(new Triangle(band + at, size));
      }
      at += Math.max(1, size * (size + 1) / 2);
    }
  }

  /** The features of {@code gainA} times one signal plus {@code gainB} times another. */
  double[] of(double[] a, double gainA, double[] b, double gainB) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> single(names.get(i % names.size()), a[i], gainA, b[i], gainB));
    for (Triangle triangle : triangles) {
      RealMatrix covariance =
          covariance(a, triangle)
              .scalarMultiply(gainA * gainA)
              .add(covariance(b, triangle).scalarMultiply(gainB * gainB));
      RealMatrix logarithm =
          mapEigenvalues(covariance, v -> Math.log(Math.max(LEAST_EIGENVALUE, v)));
      int at = triangle.start();
      for (int i = 0; i < triangle.size(); i++) {
        for (int j = i; j < triangle.size(); j++) {
          sum[at++] = logarithm.getEntry(i, j);
        }
      }
    }
    return sum;
  }

  private static double single(String name, double a, double gainA, double b, double gainB) {
    if (name.endsWith(" amplitude")) {
      // It is the fourth root of the power, and powers add.
      return Math.pow(gainA * gainA * Math.pow(a, 4) + gainB * gainB * Math.pow(b, 4), 0.25);
    }
    if (name.matches(".* level \\d")) {
      return Math.log(Math.hypot(gainA * Math.exp(a), gainB * Math.exp(b)));
    }
    return (gainA * a + gainB * b) / (gainA + gainB);
  }

  /** How many channels the triangle that starts here has, or 0 if none does. */
  private int triangleAt(int start) {
    String first = names.get(start);
    String channel = first.substring(0, Math.max(0, (first.length() - TIMES.length()) / 2));
    if (!first.equals(channel + TIMES + channel)) {
      return 0;
    }
    int size = 1;
    while (start + size < names.size() && names.get(start + size).startsWith(channel + TIMES)) {
      size++;
    }
    return start + size * (size + 1) / 2 <= names.size() ? size : 0;
  }

  private static RealMatrix covariance(double[] features, Triangle triangle) {
    RealMatrix logarithm = new Array2DRowRealMatrix(triangle.size(), triangle.size());
    int at = triangle.start();
    for (int i = 0; i < triangle.size(); i++) {
      for (int j = i; j < triangle.size(); j++) {
        logarithm.setEntry(i, j, features[at]);
        logarithm.setEntry(j, i, features[at++]);
      }
    }
    return mapEigenvalues(logarithm, Math::exp);
  }

  private static RealMatrix mapEigenvalues(RealMatrix matrix, DoubleUnaryOperator function) {
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(matrix.add(matrix.transpose()).scalarMultiply(0.5));
    double[] mapped = Arrays.stream(eigen.getEigenvalues()).map(function).toArray();
    return eigen
        .getV()
        .multiply(MatrixUtils.createRealDiagonalMatrix(mapped))
        .multiply(eigen.getVT());
  }
}
