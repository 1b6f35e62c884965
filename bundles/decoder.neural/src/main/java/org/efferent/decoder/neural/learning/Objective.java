package org.efferent.decoder.neural.learning;

import org.efferent.api.Kind;

/**
 * What a descent minimises, by Adam with decoupled weight decay.
 *
 * @param architecture the network's name, such as {@code gru}
 * @param loss the cost of each output
 * @param dropout the share of units dropped, where the architecture drops any
 * @param weightDecay the share of each weight lost in a step, at a learning rate of one
 * @param maxGradient the length to which a longer gradient is cut
 * @param seed fixes the dropout
 */
public record Objective(
    String architecture,
    Loss loss,
    double dropout,
    double weightDecay,
    double maxGradient,
    int seed) {
  /** The cost of an output, given its truth. */
  public enum Loss {
    /** Cross-entropy of each logit by itself. */
    SIGMOID,
    /** Cross-entropy of the logits along the last dimension, against one-hot truth. */
    SOFTMAX,
    /** The squared error. */
    SQUARED;

    /** The loss for what a decoder gives. */
    public static Loss of(Kind output) {
      return switch (output) {
        case CLASSES -> SOFTMAX;
        case TRAJECTORY -> SQUARED;
        default -> SIGMOID;
      };
    }
  }
}
