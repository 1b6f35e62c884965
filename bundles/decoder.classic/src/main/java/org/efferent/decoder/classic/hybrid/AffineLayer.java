package org.efferent.decoder.classic.hybrid;

import java.util.Arrays;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** An affine map, as a row of weights for each input and a last row of biases. */
final class AffineLayer {
  final float[][] rows;

  AffineLayer(int inputs, int outputs) {
    rows = new float[inputs + 1][outputs];
  }

  /** Reads what {@link #tensor} gave. */
  AffineLayer(Parameters fitted, String name, int inputs, int outputs) {
    rows = fitted.tensor(name, inputs + 1, outputs).rows();
  }

  Tensor tensor() {
    return Tensor.of(rows);
  }

  int inputs() {
    return rows.length - 1;
  }

  float[] biases() {
    return rows[inputs()];
  }

  void apply(float[] in, float[] out) {
    System.arraycopy(biases(), 0, out, 0, out.length);
    for (int i = 0; i < in.length; i++) {
      addScaled(out, in[i], rows[i]);
    }
  }

  /** Applies the map, and turns negative results into zero. */
  void applyRectified(float[] in, float[] out) {
    apply(in, out);
    for (int j = 0; j < out.length; j++) {
      out[j] = Math.max(0, out[j]);
    }
  }

  /** Adds the gradient for one input, given the gradient at the outputs. */
  void accumulate(float[] in, float[] errors) {
    addScaled(biases(), 1, errors);
    for (int i = 0; i < in.length; i++) {
      addScaled(rows[i], in[i], errors);
    }
  }

  void clear() {
    for (float[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds a multiple of the first values of {@code source} to all of {@code target}. */
  static void addScaled(float[] target, float factor, float[] source) {
    if (factor != 0) {
      for (int i = 0; i < target.length; i++) {
        target[i] += factor * source[i];
      }
    }
  }

  /** Turns scores into probabilities. */
  static void softmax(float[] scores) {
    float best = Float.NEGATIVE_INFINITY;
    for (float score : scores) {
      best = Math.max(best, score);
    }
    float total = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = (float) Math.exp(scores[k] - best);
      total += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= total;
    }
  }
}
