package org.efferent.decoder.classic.gaussian;

import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.classic.StandardisedDecoding;

/** Compares Gaussians: one for each class, or one for off and one for on for each activation. */
final class QdaDecoding extends StandardisedDecoding {
  private final boolean classes;
  private final float[][] centres;
  private final float[][] factors;
  private final float[] biases;
  private final double[] whitened;

  QdaDecoding(Signal input, Parameters fitted) {
    super(input, fitted);
    int count = count(fitted.truth());
    classes = fitted.truth().kind() == Kind.CLASSES;
    centres = fitted.tensor("centres", count, input.width()).rows();
    factors = fitted.tensor("factors", count * input.width(), input.width()).rows();
    biases = fitted.tensor("bias", count).values();
    whitened = new double[input.width()];
  }

  /** How many Gaussians it takes to decode a truth. */
  static int count(Signal truth) {
    return truth.kind() == Kind.CLASSES ? truth.width() : 2 * truth.width();
  }

  @Override
  protected void score(double[] features, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] =
          classes
              ? logDensity(k, features)
              : logistic(logDensity(2 * k + 1, features) - logDensity(2 * k, features));
    }
    if (classes) {
      exponentiate(into);
    }
  }

  /** Whitens by forward substitution with the covariance's Cholesky factor. */
  private double logDensity(int gaussian, double[] features) {
    double squares = 0;
    for (int i = 0; i < whitened.length; i++) {
      float[] row = factors[gaussian * whitened.length + i];
      double rest = features[i] - centres[gaussian][i];
      for (int j = 0; j < i; j++) {
        rest -= row[j] * whitened[j];
      }
      whitened[i] = rest / row[i];
      squares += whitened[i] * whitened[i];
    }
    return biases[gaussian] - squares / 2;
  }
}
