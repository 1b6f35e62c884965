package org.efferent.decoder.neural.inference;

import org.efferent.api.training.Tensor;

/** Kernels in plain Java. They also finish what is left after the last whole vector. */
final class ScalarKernels implements Kernels {
  static final ScalarKernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public BatchLinear batch(Tensor weight, Tensor bias) {
    return new ScalarBatch(weight, bias);
  }

  @Override
  public void addFourRows(float[][] rows, float[] factors, int first, int stride, float[] sums) {
    addFourRows(rows, factors, first, stride, sums, 0);
  }

  /** Every array has the same index, which lets the JIT compiler vectorise the loop. */
  static void addFourRows(
      float[][] rows, float[] factors, int first, int stride, float[] sums, int from) {
    float[] row0 = rows[first];
    float[] row1 = rows[first + stride];
    float[] row2 = rows[first + 2 * stride];
    float[] row3 = rows[first + 3 * stride];
    float x0 = factors[first];
    float x1 = factors[first + stride];
    float x2 = factors[first + 2 * stride];
    float x3 = factors[first + 3 * stride];
    for (int i = from; i < row0.length; i++) {
      sums[i] += x0 * row0[i] + x1 * row1[i] + x2 * row2[i] + x3 * row3[i];
    }
  }

  @Override
  public void sigmoid(float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Tanh.sigmoid(values[i]);
    }
  }

  @Override
  public void tanh(float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Tanh.of(values[i]);
    }
  }

  @Override
  public void gru(float[] input, float[] recurrent, float[] state, float[] next) {
    gru(input, recurrent, state, next, 0);
  }

  static void gru(float[] input, float[] recurrent, float[] state, float[] next, int from) {
    int units = state.length;
    for (int i = from; i < units; i++) {
      float reset = Tanh.sigmoid(input[i] + recurrent[i]);
      float update = Tanh.sigmoid(input[units + i] + recurrent[units + i]);
      float candidate = Tanh.of(input[2 * units + i] + reset * recurrent[2 * units + i]);
      next[i] = candidate + update * (state[i] - candidate);
    }
  }
}
