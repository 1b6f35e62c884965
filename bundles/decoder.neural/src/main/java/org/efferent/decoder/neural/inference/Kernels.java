package org.efferent.decoder.neural.inference;

import org.efferent.api.training.Tensor;

/** The inner loops of inference. They keep no state, allocate nothing, and take any size. */
public interface Kernels {

  /** The system property that, when {@code true}, makes {@link #preferred} choose plain Java. */
  String SCALAR_PROPERTY = "efferent.scalar";

  /**
   * The Vector API's kernels where the JVM and the processor suit them, else the scalar ones. The
   * first call takes about a second, to warm them up.
   */
  static Kernels preferred() {
    return Boolean.getBoolean(SCALAR_PROPERTY) ? scalar() : VectorApiCheck.BEST;
  }

  /** Kernels in plain Java. */
  static Kernels scalar() {
    return ScalarKernels.INSTANCE;
  }

  /** What a report calls these kernels. */
  String name();

  /** Packs a weight of shape [outputs, inputs] and its bias, for products with many vectors. */
  BatchLinear batch(Tensor weight, Tensor bias);

  /** The same for one thread at a time, which may be quicker for up to so many vectors. */
  default BatchLinear batch(Tensor weight, Tensor bias, int mostVectors) {
    return batch(weight, bias);
  }

  /**
   * Adds four rows of equal length to {@code sums}, each times its factor. Rows and factors are
   * those at index {@code first} and at every {@code stride} after it.
   */
  void addFourRows(float[][] rows, float[] factors, int first, int stride, float[] sums);

  /** Replaces the values from one index up to another by their logistic function, to 1e-6. */
  void sigmoid(float[] values, int from, int to);

  /** Replaces the values from one index up to another by their hyperbolic tangent, to 1e-6. */
  void tanh(float[] values, int from, int to);

  /**
   * Takes one step of a GRU, as PyTorch defines it.
   *
   * @param input the input's projection with its bias: gates r, z and n, one after another
   * @param recurrent the state's projection with its bias, which this overwrites
   * @param state one value a unit
   * @param next receives the new state, and may be {@code state}
   */
  void gru(float[] input, float[] recurrent, float[] state, float[] next);
}
