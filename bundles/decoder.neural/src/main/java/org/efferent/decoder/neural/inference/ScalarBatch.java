package org.efferent.decoder.neural.inference;

import org.efferent.api.training.Tensor;

/** Applies four inputs' weights to every vector while they are in the cache, then the next four. */
final class ScalarBatch implements BatchLinear {
  private final float[][] byInput;
  private final float[] bias;

  ScalarBatch(Tensor weight, Tensor bias) {
    this.bias = bias.values().clone();
    byInput = Linear.byInput(weight);
  }

  @Override
  public int paddedOutputs() {
    return bias.length;
  }

  @Override
  public void apply(float[][] inputs, float[][] outputs, int from, int to) {
    for (int v = from; v < to; v++) {
      System.arraycopy(bias, 0, outputs[v], 0, bias.length);
    }
    int in = 0;
    for (; in + 4 <= byInput.length; in += 4) {
      for (int v = from; v < to; v++) {
        ScalarKernels.addFourRows(byInput, inputs[v], in, 1, outputs[v], 0);
      }
    }
    for (; in < byInput.length; in++) {
      for (int v = from; v < to; v++) {
        addRow(byInput[in], inputs[v][in], outputs[v]);
      }
    }
  }

  private static void addRow(float[] row, float factor, float[] sums) {
    for (int i = 0; i < row.length; i++) {
      sums[i] += factor * row[i];
    }
  }
}
