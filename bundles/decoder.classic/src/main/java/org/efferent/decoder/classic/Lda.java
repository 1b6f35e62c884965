package org.efferent.decoder.classic;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Linear discriminant analysis with a shrunken covariance. */
@Component
public final class Lda implements Trainable<Lda.Config> {

  /** The score of what training never showed, whose probability is zero. */
  private static final float NEVER = -Float.MAX_VALUE;

  /** How likely each class is taken to be beforehand. */
  public enum Priors {
    observed,
    equal
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.lda",
      name = "Efferent: linear discriminant analysis",
      description = "Gives class probabilities, or one for each finger, from a linear model.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How far the covariance of the standardised features is drawn towards the identity."
                + " Raise it when there is little training data.",
        min = "0.000001",
        max = "1")
    double shrinkage() default 0.01;

    @AttributeDefinition(
        description =
            "observed favours classes by their share of the training data; equal does not.")
    Priors priors() default Priors.observed;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    TrainingExamples.checkInput(input, LinearMoments.MAX_FEATURES);
    if (truth.kind() == Kind.TRAJECTORY) {
      throw new RefusedException(
          "LDA needs labels or 0/1 targets, and these are continuous; use efferent.decoder.ridge");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    LinearMoments moments = LinearMoments.of(training, "Fitting LDA");
    double[][] weights = new double[moments.outputs()][training.input().width()];
    float[] biases = new float[moments.outputs()];
    if (training.truth().kind() == Kind.CLASSES) {
      fitClasses(settings, moments, weights, biases);
    } else {
      fitActivations(settings, moments, weights, biases);
    }
    return LinearModel.store(training, moments, weights, biases);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Kind kind = preview(settings, input, fitted.truth()).kind();
    return new LinearModel(input, fitted, kind == Kind.CLASSES ? Lda::softmax : Lda::logistic);
  }

  private static void fitClasses(
      Config settings, LinearMoments moments, double[][] weights, float[] biases) {
    double[][] within = moments.correlation();
    double[][] centres = new double[biases.length][within.length];
    for (int k = 0; k < centres.length; k++) {
      double share = moments.truthMean(k);
      LinearMoments.addScaled(centres[k], share > 0 ? 1 / share : 0, moments.truthCovariance(k));
      for (int i = 0; i < within.length; i++) {
        LinearMoments.addScaled(within[i], -share * centres[k][i], centres[k]);
      }
    }
    DecompositionSolver solver = shrunken(within, settings);
    for (int k = 0; k < centres.length; k++) {
      double share = moments.truthMean(k);
      RealVector centre = new ArrayRealVector(centres[k]);
      RealVector direction = solver.solve(centre);
      double prior = settings.priors() == Priors.observed ? Math.log(share) : 0;
      weights[k] = direction.toArray();
      biases[k] = share > 0 ? (float) (prior - direction.dotProduct(centre) / 2) : NEVER;
    }
  }

  /**
   * Each output is a two-class problem whose covariance differs from the total by one rank, so the
   * Sherman-Morrison formula lets them all share one factorisation.
   */
  private static void fitActivations(
      Config settings, LinearMoments moments, double[][] weights, float[] biases) {
    DecompositionSolver solver = shrunken(moments.correlation(), settings);
    for (int k = 0; k < biases.length; k++) {
      double on = moments.truthMean(k);
      double variance = on * (1 - on);
      if (variance <= 0) {
        biases[k] = on > 0 ? -NEVER : NEVER;
        continue;
      }
      RealVector gap = new ArrayRealVector(moments.truthCovariance(k)).mapDivide(variance);
      RealVector direction = solver.solve(gap);
      direction.mapDivideToSelf(
          1 - (1 - settings.shrinkage()) * variance * direction.dotProduct(gap));
      double prior = settings.priors() == Priors.observed ? Math.log(on / (1 - on)) : 0;
      weights[k] = direction.toArray();
      biases[k] = (float) (prior - (0.5 - on) * direction.dotProduct(gap));
    }
  }

  private static DecompositionSolver shrunken(double[][] covariance, Config settings) {
    return LinearMoments.solver(covariance, 1 - settings.shrinkage(), settings.shrinkage());
  }

  private static void softmax(double[] scores, float[] out) {
    StandardisedDecoding.exponentiate(scores);
    LinearModel.normalise(scores, out);
  }

  private static void logistic(double[] scores, float[] out) {
    for (int k = 0; k < scores.length; k++) {
      out[k] = (float) StandardisedDecoding.logistic(scores[k]);
    }
  }
}
