package org.efferent.decoder.neural.recipe;

import org.efferent.api.Kind;

/** Turns a network's outputs into a decision, in place. */
public final class Probabilities {
  private Probabilities() {}

  /** Turns logits into a decision of a kind. A regressor's values are one already. */
  public static void fromLogits(float[] logits, Kind output) {
    if (output != Kind.TRAJECTORY) {
      fromLogits(logits, output == Kind.CLASSES);
    }
  }

  /** Turns logits into probabilities: of one class among all, or of each by itself. */
  public static void fromLogits(float[] logits, boolean classes) {
    float top = Float.NEGATIVE_INFINITY;
    for (float logit : logits) {
      top = Math.max(top, logit);
    }
    for (int k = 0; k < logits.length; k++) {
      logits[k] = (float) (classes ? Math.exp(logits[k] - top) : 1 / (1 + Math.exp(-logits[k])));
    }
    if (classes) {
      normalise(logits);
    }
  }

  /** Cuts a linear model's values to between 0 and 1, unless they are a trajectory. */
  public static void fromLinear(float[] values, Kind output) {
    for (int k = 0; output != Kind.TRAJECTORY && k < values.length; k++) {
      values[k] = Math.max(0, Math.min(1, values[k]));
    }
  }

  /** Makes the values sum to one, unless all are zero. */
  public static void normalise(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    for (int k = 0; sum > 0 && k < values.length; k++) {
      values[k] /= sum;
    }
  }
}
