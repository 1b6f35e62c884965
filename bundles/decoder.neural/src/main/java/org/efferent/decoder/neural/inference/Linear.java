package org.efferent.decoder.neural.inference;

import java.util.Arrays;
import org.efferent.api.training.Tensor;

/**
 * A linear layer for one vector at a time. Fetching weights is all its cost, so each input's
 * weights lie together, and those of an input that is zero, as after a ReLU, are never read.
 */
public final class Linear {
  private final Kernels kernels;
  private final float[][] byInput;
  private final float[] bias;
  private final float[] zeros;
  private final float[][] chosen;
  private final float[] factors;

  /** Copies a weight of shape [outputs, inputs], and its bias. */
  public Linear(Tensor weight, Tensor bias, Kernels kernels) {
    this.kernels = kernels;
    this.bias = bias.values().clone();
    byInput = byInput(weight);
    zeros = new float[this.bias.length];
    chosen = new float[byInput.length + 3][];
    factors = new float[chosen.length];
  }

  /** Sets the output to weight times input, plus the bias. */
  public void apply(float[] input, float[] output) {
    int count = 0;
    for (int i = 0; i < byInput.length; i++) {
      chosen[count] = byInput[i];
      factors[count] = input[i];
      count += input[i] == 0 ? 0 : 1;
    }
    Arrays.fill(chosen, count, count + 3, zeros);
    Arrays.fill(factors, count, count + 3, 0);
    System.arraycopy(bias, 0, output, 0, bias.length);
    // Four long runs through memory suit the prefetcher better than four neighbouring rows.
    int quarter = (count + 3) / 4;
    for (int first = 0; first < quarter; first++) {
      kernels.addFourRows(chosen, factors, first, quarter, output);
    }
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
