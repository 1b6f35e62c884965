package org.efferent.decoder.neural.genetic;

import java.util.Random;

/**
 * The layout of a network's weights in one array: each hidden unit and then each output, with a
 * unit's bias after its weights. Hidden units are sigmoid, and outputs linear.
 */
record Perceptron(int inputs, int hidden, int outputs) {

  /** The target of the right class's output. */
  static final float ON = 0.9f;

  /** The target of every other output. */
  static final float OFF = 0.1f;

  /** A sigmoid from -1 to 1 that, unlike tanh, the JIT compiler vectorises. */
  static float squash(float x) {
    return x / (float) Math.sqrt(1 + x * x);
  }

  /** The slope of {@link #squash}, from its result. */
  static float slope(float squashed) {
    float rest = Math.max(0, 1 - squashed * squashed);
    return rest * (float) Math.sqrt(rest);
  }

  int hiddenAt(int unit) {
    return unit * (inputs + 1);
  }

  int outputAt(int unit) {
    return hiddenAt(hidden) + unit * (hidden + 1);
  }

  /** Weights to start from, whose outputs are near the mean target. */
  float[] random(Random random) {
    float[] weights = new float[outputAt(outputs)];
    for (int i = 0; i < weights.length; i++) {
      double spread = i < outputAt(0) ? 1 / Math.sqrt(inputs) : 0.1 / Math.sqrt(hidden);
      weights[i] = (float) (spread * random.nextGaussian());
    }
    for (int k = 0; k < outputs; k++) {
      weights[outputAt(k) + hidden] = OFF + (ON - OFF) / outputs;
    }
    return weights;
  }
}
