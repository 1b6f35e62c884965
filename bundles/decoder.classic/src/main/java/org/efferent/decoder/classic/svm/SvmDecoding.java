package org.efferent.decoder.classic.svm;

import java.util.Arrays;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.StandardisedDecoding;

/** Scores each output as a weighted sum of likenesses to the support vectors, which all share. */
final class SvmDecoding extends StandardisedDecoding {

  /** Log-odds for each unit of decision value: an example on the margin gets 0.95. */
  static final double SLOPE = 3;

  private final Kind kind;
  private final float gamma;
  private final double[][] vectors;
  private final float[] weights;
  private final float[] biases;
  private final double[] likenesses;

  SvmDecoding(Signal input, Parameters fitted) {
    super(input, fitted);
    kind = fitted.truth().kind();
    gamma = fitted.tensor("gamma", 1).values()[0];
    int width = input.width();
    Tensor stored = fitted.tensor("vectors", Parameters.ANY, width);
    vectors = new double[stored.shape().get(0)][width];
    for (int v = 0; v < vectors.length; v++) {
      int start = v * width;
      Arrays.setAll(vectors[v], i -> stored.values()[start + i]);
    }
    biases = fitted.tensor("bias", fitted.truth().width()).values();
    weights = fitted.tensor("weights", biases.length, vectors.length).values();
    likenesses = new double[vectors.length];
  }

  static double kernel(double gamma, double[] a, double[] b) {
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.exp(-gamma * squares);
  }

  @Override
  protected void score(double[] features, double[] into) {
    for (int v = 0; v < vectors.length; v++) {
      likenesses[v] = kernel(gamma, features, vectors[v]);
    }
    for (int k = 0; k < into.length; k++) {
      double decision = biases[k] + dot(weights, k * vectors.length, likenesses);
      into[k] =
          switch (kind) {
            case CLASSES -> SLOPE * decision;
            case ACTIVATIONS -> logistic(SLOPE * decision);
            default -> decision;
          };
    }
    if (kind == Kind.CLASSES) {
      exponentiate(into);
    }
  }
}
