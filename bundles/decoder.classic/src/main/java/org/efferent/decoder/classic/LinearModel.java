package org.efferent.decoder.classic;

import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;

/** Scores each output as a weighted sum of the centred features. */
final class LinearModel extends FeatureDecoding {

  /** Turns scores into what the decoder gives, and may overwrite them. */
  @FunctionalInterface
  interface Link {
    void apply(double[] scores, float[] out);
  }

  private final float[] means;
  private final float[] weights;
  private final float[] biases;
  private final double[] centred;
  private final double[] scores;
  private final Link link;

  LinearModel(Signal input, Parameters fitted, Link link) {
    super(input, fitted.truth());
    int outputs = fitted.truth().width();
    means = fitted.tensor("mean", input.width()).values();
    weights = fitted.tensor("weights", outputs, input.width()).values();
    biases = fitted.tensor("bias", outputs).values();
    centred = new double[means.length];
    scores = new double[outputs];
    this.link = link;
  }

  /** What to store for a model with these weights on the standardised features. */
  static Parameters store(
      Training training, LinearMoments moments, double[][] weights, float[] biases) {
    float[][] rows = new float[weights.length][];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = moments.unstandardised(weights[k]);
    }
    return training
        .result()
        .with("mean", moments.means())
        .with("weights", Tensor.of(rows))
        .with("bias", Tensor.of(biases));
  }

  /** Divides scores, none negative, by their sum; all zero stays all zero. */
  static void normalise(double[] scores, float[] out) {
    double total = 0;
    for (double score : scores) {
      total += score;
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = total > 0 ? (float) (scores[k] / total) : 0;
    }
  }

  @Override
  void decide(float[] features, float[] out) {
    for (int i = 0; i < centred.length; i++) {
      centred[i] = (double) features[i] - means[i];
    }
    for (int k = 0; k < scores.length; k++) {
      double score = biases[k];
      for (int i = 0; i < centred.length; i++) {
        score += weights[k * centred.length + i] * centred[i];
      }
      scores[k] = score;
    }
    link.apply(scores, out);
  }
}
