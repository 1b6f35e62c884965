package org.efferent.decoder.neural.genetic;

import java.util.Arrays;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/**
 * A network's squared error on the sample, with its weight decay. Every row holds one value for
 * each frame, so that the inner loops are long and plain.
 */
final class Fitness {

  /** Keeps the least squares solvable when two hidden units are alike and nothing decays. */
  private static final double LEAST_RIDGE = 1e-5;

  private final Perceptron network;
  private final BalancedSample sample;
  private final double decay;

  /** The last row of each is all ones, for the biases. */
  private final float[][] inputs;

  private final float[][] hidden;
  private final float[][] errors;
  private final float[] blame;

  Fitness(Perceptron network, BalancedSample sample, double decay) {
    this.network = network;
    this.sample = sample;
    this.decay = decay;
    hidden = new float[network.hidden() + 1][sample.size()];
    Arrays.fill(hidden[network.hidden()], 1);
    inputs = Arrays.copyOf(sample.features(), network.inputs() + 1);
    inputs[network.inputs()] = hidden[network.hidden()];
    errors = new float[network.outputs()][sample.size()];
    blame = new float[sample.size()];
  }

  /** The error of the weights as they are. */
  double error(float[] weights) {
    activate(weights);
    return score(weights);
  }

  /** Gives the weights the best output layer for their hidden one, and then their error. */
  double solve(float[] weights) {
    activate(weights);
    double[][] products = new double[hidden.length][hidden.length];
    for (int a = 0; a < hidden.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] = meanProduct(hidden[a], hidden[b]);
        products[b][a] = products[a][b];
      }
      products[a][a] += Math.max(LEAST_RIDGE, decay);
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(products)).getSolver();
    double[] unit = new double[hidden.length];
    for (int k = 0; k < errors.length; k++) {
      float[] target = sample.targets()[k];
      Arrays.setAll(unit, h -> meanProduct(hidden[h], target));
      RealVector solution = solver.solve(MatrixUtils.createRealVector(unit));
      for (int h = 0; h < unit.length; h++) {
        weights[network.outputAt(k) + h] = (float) solution.getEntry(h);
      }
    }
    return score(weights);
  }

  /** Sets the error's gradient, and gives the error. */
  double gradient(float[] weights, double[] gradient) {
    double error = error(weights);
    for (int k = 0; k < errors.length; k++) {
      slopes(errors[k], hidden, weights, network.outputAt(k), gradient);
    }
    for (int h = 0; h < network.hidden(); h++) {
      Arrays.fill(blame, 0);
      for (int k = 0; k < errors.length; k++) {
        add(blame, weights[network.outputAt(k) + h], errors[k]);
      }
      for (int n = 0; n < blame.length; n++) {
        blame[n] *= Perceptron.slope(hidden[h][n]);
      }
      slopes(blame, inputs, weights, network.hiddenAt(h), gradient);
    }
    return error;
  }

  private void slopes(float[] error, float[][] below, float[] weights, int at, double[] gradient) {
    for (int i = 0; i < below.length; i++) {
      gradient[at + i] = 2 * (meanProduct(error, below[i]) + decay * weights[at + i]);
    }
  }

  private void activate(float[] weights) {
    for (int h = 0; h < network.hidden(); h++) {
      weigh(inputs, weights, network.hiddenAt(h), hidden[h]);
      squash(hidden[h]);
    }
  }

  private double score(float[] weights) {
    double error = decay * meanProduct(weights, weights) * weights.length;
    for (int k = 0; k < errors.length; k++) {
      weigh(hidden, weights, network.outputAt(k), errors[k]);
      add(errors[k], -1, sample.targets()[k]);
      error += meanProduct(errors[k], errors[k]);
    }
    return error;
  }

  private static void weigh(float[][] below, float[] weights, int at, float[] sums) {
    Arrays.fill(sums, 0);
    for (int i = 0; i < below.length; i++) {
      add(sums, weights[at + i], below[i]);
    }
  }

  private static void squash(float[] row) {
    for (int n = 0; n < row.length; n++) {
      row[n] = Perceptron.squash(row[n]);
    }
  }

  private static void add(float[] sums, float weight, float[] row) {
    for (int n = 0; n < sums.length; n++) {
      sums[n] += weight * row[n];
    }
  }

  /** Adds four products at a time, since each addition to the total must wait for the last. */
  private static double meanProduct(float[] a, float[] b) {
    double sum = 0;
    int n = 0;
    for (; n + 3 < a.length; n += 4) {
      sum += (a[n] * b[n] + a[n + 1] * b[n + 1]) + (a[n + 2] * b[n + 2] + a[n + 3] * b[n + 3]);
    }
    for (; n < a.length; n++) {
      sum += a[n] * b[n];
    }
    return sum / a.length;
  }
}
