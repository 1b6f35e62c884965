package org.efferent.decoder.neural.inference;

import org.efferent.api.training.Tensor;

/**
 * A linear layer for one vector at a time. Fetching weights is all its cost, so each input's
 * weights lie together, and those of an input that is zero, as after a ReLU, are never read.
 */
public final class Linear {
  private final WeightRows byInput;
  private final float[] bias;

  /** Copies a weight of shape [outputs, inputs], and its bias. */
  public Linear(Tensor weight, Tensor bias, Kernels kernels) {
    this.bias = bias.values().clone();
    byInput = kernels.rows(byInput(weight));
  }

  /** Sets the output to weight times input, plus the bias. */
  public void apply(float[] input, float[] output) {
    System.arraycopy(bias, 0, output, 0, bias.length);
    byInput.addTo(output, input);
  }

  /** A weight transposed. */
  static float[][] byInput(Tensor weight) {
    int outputs = weight.shape().get(0);
    int inputs = weight.shape().get(1);
    float[][] transposed = new float[inputs][outputs];
    for (int in = 0; in < inputs; in++) {
      for (int out = 0; out < outputs; out++) {
        transposed[in][out] = weight.values()[out * inputs + in];
      }
    }
    return transposed;
  }
}
