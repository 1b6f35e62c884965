package org.efferent.decoder.neural.inference;

import java.util.Arrays;
import java.util.Map;
import org.efferent.api.training.Tensor;

/** The network from its formulas, in doubles, sharing nothing with the code under test. */
record NaiveGru(GruShape shape, Map<String, Tensor> weights) {

  /** The logits after the frames from one index up to another. */
  float[] logits(float[][] frames, int from, int to) {
    double[] encoder = new double[shape.encoder()];
    double[] decoder = new double[shape.decoder()];
    for (int t = from; t < to; t++) {
      double[] span = new double[3 * shape.inputs()];
      for (int i = 0; i < span.length; i++) {
        int frame = t - 2 + i % 3;
        span[i] = frame < from ? 0 : frames[frame][i / 3];
      }
      encoder = gru("encoder", relu(linear("conv", "", span)), encoder);
      decoder = gru("decoder", encoder, decoder);
    }
    double[] logits = linear("output", "", relu(linear("hidden", "", decoder)));
    float[] narrow = new float[logits.length];
    for (int i = 0; i < logits.length; i++) {
      narrow[i] = (float) logits[i];
    }
    return narrow;
  }

  private double[] gru(String layer, double[] x, double[] h) {
    double[] in = linear(layer, "_ih", x);
    double[] back = linear(layer, "_hh", h);
    int n = h.length;
    double[] next = new double[n];
    for (int i = 0; i < n; i++) {
      double r = 1 / (1 + Math.exp(-in[i] - back[i]));
      double z = 1 / (1 + Math.exp(-in[n + i] - back[n + i]));
      next[i] = (1 - z) * Math.tanh(in[2 * n + i] + r * back[2 * n + i]) + z * h[i];
    }
    return next;
  }

  private double[] linear(String layer, String suffix, double[] x) {
    float[] weight = weights.get(layer + ".weight" + suffix).values();
    float[] bias = weights.get(layer + ".bias" + suffix).values();
    double[] y = new double[bias.length];
    for (int out = 0; out < y.length; out++) {
      double sum = bias[out];
      for (int in = 0; in < x.length; in++) {
        sum += weight[out * x.length + in] * x[in];
      }
      y[out] = sum;
    }
    return y;
  }

  private static double[] relu(double[] x) {
    return Arrays.stream(x).map(value -> Math.max(0, value)).toArray();
  }
}
