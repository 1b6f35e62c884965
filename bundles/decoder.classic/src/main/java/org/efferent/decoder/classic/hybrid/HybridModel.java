package org.efferent.decoder.classic.hybrid;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.scaling.Standardiser;

/** The weighted geometric mean of a linear discriminant's and a network's probabilities. */
public final class HybridModel {

  /** The network's inputs are only partly whitened, so that faint directions stay faint. */
  private static final double WHITENING_SHRINKAGE = 0.2;

  private final Standardiser standardiser;
  private final AffineLayer linear;
  private final AffineLayer hidden;
  private final AffineLayer output;
  private final float[] priors;
  private final float linearShare;
  private final float[] standard;
  private final float[] activity;
  private final float[] scores;

  /** Reads what {@link #fit} gave. */
  public HybridModel(Parameters fitted, int features, double linearShare) {
    int classes = fitted.truth().width();
    int units = fitted.tensor("hidden", features + 1, Parameters.ANY).shape().get(1);
    standardiser = Standardiser.loadGains(fitted, features);
    linear = new AffineLayer(fitted, "linear", features, classes);
    hidden = new AffineLayer(fitted, "hidden", features, units);
    output = new AffineLayer(fitted, "output", units, classes);
    priors = fitted.tensor("priors", classes).values();
    this.linearShare = (float) linearShare;
    standard = new float[features];
    activity = new float[units];
    scores = new float[classes];
  }

  /**
   * What to fit.
   *
   * @param shrinkage of the discriminant's covariance
   * @param units in the network's hidden layer
   * @param noise the deviation of what is added to the network's whitened inputs
   * @param drift the deviation of the multiple of a drift between recordings that is added too
   */
  public record Hyperparameters(double shrinkage, int units, double noise, double drift) {}

  /**
   * Fits both models.
   *
   * @param sample frames of each class, which this overwrites
   * @param counts how many frames each class had before sampling
   */
  public static Parameters fit(
      Hyperparameters hyperparameters,
      Training training,
      Standardiser standardiser,
      float[][][] sample,
      long[] counts) {
    List<float[]> frames = Arrays.stream(sample).flatMap(Arrays::stream).toList();
    frames.forEach(frame -> standardiser.standardise(frame, frame));
    ClassStatistics spread = new ClassStatistics(sample, standardiser.width());
    Whitening whitening = spread.whitening(WHITENING_SHRINKAGE);
    frames.forEach(whitening::apply);
    ShallowNetwork network =
        new ShallowNetwork(standardiser.width(), hyperparameters.units(), sample.length);
    List<float[]> drifts = RecordingDrifts.of(training, standardiser, spread);
    drifts.forEach(whitening::apply);
    network.train(sample, drifts, hyperparameters, training.progress());
    whitening.foldInto(network.hidden);
    float[] priors = new float[counts.length];
    for (int k = 0; k < priors.length; k++) {
      priors[k] = counts[k] > 0 ? (float) Math.log((double) counts[k]) : -Float.MAX_VALUE;
    }
    return standardiser
        .storeGains(training.result())
        .with("linear", spread.discriminant(hyperparameters.shrinkage()).tensor())
        .with("hidden", network.hidden.tensor())
        .with("output", network.output.tensor())
        .with("priors", Tensor.of(priors));
  }

  /** Gives each class's probability, without allocating. */
  public void decide(float[] features, float[] out) {
    standardiser.standardise(features, standard);
    linear.apply(standard, scores);
    hidden.applyRectified(standard, activity);
    output.apply(activity, out);
    for (int k = 0; k < out.length; k++) {
      out[k] = priors[k] + linearShare * scores[k] + (1 - linearShare) * out[k];
    }
    AffineLayer.softmax(out);
  }
}
