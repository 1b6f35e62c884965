package org.efferent.decoder.classic;

import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Linear regression with a penalty on the weights. */
@Component
public final class Ridge implements Trainable<Ridge.Config> {

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.ridge",
      name = "Efferent: ridge regression",
      description = "Gives trajectories, finger activations or classes from a linear model.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The cost of the squared weights on standardised features, beside the mean squared"
                + " error. Raise it when there is little training data.",
        min = "0.000001",
        max = "1000000")
    double penalty() default 0.01;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    TrainingExamples.checkInput(input, LinearMoments.MAX_FEATURES);
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    LinearMoments moments = LinearMoments.of(training, "Fitting ridge regression");
    DecompositionSolver solver = LinearMoments.solver(moments.correlation(), 1, settings.penalty());
    double[][] weights = new double[moments.outputs()][];
    float[] biases = new float[moments.outputs()];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = solver.solve(new ArrayRealVector(moments.truthCovariance(k))).toArray();
      biases[k] = (float) moments.truthMean(k);
    }
    return LinearModel.store(training, moments, weights, biases);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Signal output = preview(settings, input, fitted.truth());
    if (output.kind() == Kind.CLASSES) {
      return new LinearModel(input, fitted, Ridge::shares);
    }
    List<Channel> targets = output.channels();
    boolean probabilities = output.kind() == Kind.ACTIVATIONS;
    double[] lows = targets.stream().mapToDouble(c -> probabilities ? 0 : c.low()).toArray();
    double[] highs = targets.stream().mapToDouble(c -> probabilities ? 1 : c.high()).toArray();
    return new LinearModel(
        input,
        fitted,
        (scores, out) -> {
          for (int k = 0; k < out.length; k++) {
            out[k] = FeatureDecoding.saturated(Math.max(lows[k], Math.min(highs[k], scores[k])));
          }
        });
  }

  private static void shares(double[] scores, float[] out) {
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Math.max(0, scores[k]);
    }
    LinearModel.normalise(scores, out);
  }
}
