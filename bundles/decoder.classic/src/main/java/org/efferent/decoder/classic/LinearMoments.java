package org.efferent.decoder.classic;

import java.util.Arrays;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;

/**
 * All that a linear model needs to know of its training data, gathered in one pass with memory that
 * does not grow with the data. It describes the features once they are standardised.
 */
final class LinearMoments {

  /** Solving takes time by the cube of this, and memory by its square. */
  static final int MAX_FEATURES = 3000;

  /** Examples are added this many at a time, so that each row of products is fetched once. */
  private static final int BATCH = 32;

  private final int features;
  private final double[] origin;
  private final double[] sums;
  private final double[][] products;
  private final double[] truthSums;
  private final double[][] truthProducts;
  private final double[][] batch;
  private final double[] gains;
  private int waiting;
  private long count;

  private LinearMoments(int features, int outputs) {
    this.features = features;
    origin = new double[features];
    sums = new double[features];
    products = new double[features][];
    Arrays.setAll(products, i -> new double[i + 1]);
    truthSums = new double[outputs];
    truthProducts = new double[outputs][features];
    batch = new double[BATCH][features];
    gains = new double[features];
  }

  /** Reads the training data. */
  static LinearMoments of(Training training, String task) {
    LinearMoments moments = new LinearMoments(training.input().width(), training.truth().width());
    TrainingExamples.read(training, task, moments::add);
    moments.addBatch();
    moments.standardise();
    return moments;
  }

  int outputs() {
    return truthSums.length;
  }

  /** The mean of one output: for a class, its share of the examples. */
  double truthMean(int output) {
    return truthSums[output] / count;
  }

  /** The covariance of each standardised feature with one output. */
  double[] truthCovariance(int output) {
    double[] covariance = new double[features];
    Arrays.setAll(
        covariance,
        i -> gains[i] * (truthProducts[output][i] - truthMean(output) * sums[i]) / count);
    return covariance;
  }

  /** The covariance of the standardised features, in a new matrix. */
  double[][] correlation() {
    double[][] matrix = new double[features][features];
    for (int i = 0; i < features; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = gains[i] * gains[j] * covariance(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Solves with {@code weight * matrix + ridge * I}, changing the matrix. */
  static DecompositionSolver solver(double[][] matrix, double weight, double ridge) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] *= weight;
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] += ridge;
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
  }

  /** Each feature's mean. */
  Tensor means() {
    float[] means = new float[features];
    for (int i = 0; i < features; i++) {
      means[i] = (float) (origin[i] + sums[i] / count);
    }
    return Tensor.of(means);
  }

  /** The weights for centred features that equal these weights for standardised ones. */
  float[] unstandardised(double[] weights) {
    float[] scaled = new float[features];
    for (int i = 0; i < features; i++) {
      scaled[i] = FeatureDecoding.saturated(weights[i] * gains[i]);
    }
    return scaled;
  }

  private void add(float[] frame, float[] truth) {
    if (count++ == 0) {
      // Sums about the first example keep their digits on a large offset.
      Arrays.setAll(origin, i -> frame[i]);
    }
    double[] shifted = batch[waiting++];
    for (int i = 0; i < features; i++) {
      shifted[i] = frame[i] - origin[i];
    }
    addScaled(sums, 1, shifted);
    for (int k = 0; k < truthSums.length; k++) {
      if (truth[k] != 0) {
        truthSums[k] += truth[k];
        addScaled(truthProducts[k], truth[k], shifted);
      }
    }
    if (waiting == BATCH) {
      addBatch();
    }
  }

  private void addBatch() {
    for (int i = 0; i < features; i++) {
      for (int b = 0; b < waiting; b++) {
        addScaled(products[i], batch[b][i], batch[b]);
      }
    }
    waiting = 0;
  }

  /** A feature that never changes gets no gain, and so no weight. */
  private void standardise() {
    Arrays.setAll(gains, i -> covariance(i, i) > 0 ? 1 / Math.sqrt(covariance(i, i)) : 0);
    if (Arrays.stream(gains).allMatch(gain -> gain == 0)) {
      throw TrainingExamples.flat();
    }
  }

  private double covariance(int i, int j) {
    return (products[i][j] - sums[i] * sums[j] / count) / count;
  }

  /** Adds a multiple of the first values of {@code source} to all of {@code target}. */
  static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }
}
