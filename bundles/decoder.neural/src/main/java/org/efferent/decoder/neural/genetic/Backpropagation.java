package org.efferent.decoder.neural.genetic;

import org.efferent.api.training.Progress;
import org.efferent.support.Messages;

/** Descends the error's gradient over the whole sample, by Adam with a falling rate. */
final class Backpropagation {
  private static final double RATE = 0.03;
  private static final double MOMENTUM = 0.9;
  private static final double MEMORY = 0.999;
  private static final double FLOOR = 1e-8;

  private Backpropagation() {}

  /** Improves the weights in place, and returns them. */
  static float[] run(Fitness fitness, float[] weights, int epochs, Progress progress) {
    double[] gradient = new double[weights.length];
    double[] means = new double[weights.length];
    double[] squares = new double[weights.length];
    for (int done = 1; done <= epochs; done++) {
      double error = fitness.gradient(weights, gradient);
      double unbiased = Math.sqrt(1 - Math.pow(MEMORY, done)) / (1 - Math.pow(MOMENTUM, done));
      double rate = RATE * unbiased * (epochs - done + 1) / epochs;
      for (int i = 0; i < weights.length; i++) {
        means[i] += (1 - MOMENTUM) * (gradient[i] - means[i]);
        squares[i] += (1 - MEMORY) * (gradient[i] * gradient[i] - squares[i]);
        weights[i] -= (float) (rate * means[i] / (Math.sqrt(squares[i]) + FLOOR));
      }
      progress.advance("Descending", done, epochs, "error " + Messages.number(error));
    }
    return weights;
  }
}
