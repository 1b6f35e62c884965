package org.efferent.decoder.classic.gaussian;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.StandardisedDecoding;
import org.efferent.decoder.classic.StandardisedSample;
import org.efferent.support.Reservoir;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A Kalman filter whose state is the targets, fitted by least squares (Wu et al. 2003). */
@Component
public final class Kalman implements Trainable<Kalman.Config> {
  private static final int MAX_FEATURES = 1000;
  private static final int MAX_TARGETS = 128;
  private static final int MOST_ROUNDS = 2000;

  /** Keeps the state's covariances invertible when targets are constant or move as one. */
  private static final double FLOOR = 1e-6;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.kalman",
      name = "Efferent: Kalman filter",
      description = "Gives smooth trajectories from a linear model of movement and of features.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How far the covariance of the features' noise is drawn towards the identity. Raise it"
                + " when there is little training data.",
        min = "0.000001",
        max = "1")
    double shrinkage() default 0.01;

    @AttributeDefinition(
        description = "Multiplies the features' noise. More is smoother, and slower to follow.",
        min = "0.001",
        max = "1000")
    double smoothing() default 1;

    @AttributeDefinition(
        description = "The most windows to learn from.",
        min = "10",
        max = "100000")
    int examples() default 20_000;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    if (truth.kind() != Kind.TRAJECTORY || truth.width() > MAX_TARGETS) {
      throw new RefusedException(
          "a Kalman filter needs continuous targets, %d at most; use efferent.decoder.ridge",
          MAX_TARGETS);
    }
    return StandardisedSample.preview(input, truth, MAX_FEATURES);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    StandardisedSample sample =
        StandardisedSample.of(training, "Fitting the Kalman filter", settings.examples());
    List<Example> steps = steps(training, settings.examples());
    Fit movement =
        Fit.of(
            steps.stream().map(step -> sample.standardise(step.frame())).toArray(double[][]::new),
            steps.stream().map(step -> sample.standardise(step.truth())).toArray(double[][]::new),
            FLOOR);
    Fit sensing = Fit.of(sample.targets(), sample.features(), settings.shrinkage());
    RealMatrix evidence =
        sensing
            .map()
            .transposeMultiply(CovarianceMatrices.inverse(sensing.noise()))
            .scalarMultiply(1 / settings.smoothing());
    RealMatrix gain =
        steadyCovariance(movement, evidence.multiply(sensing.map())).multiply(evidence);
    RealMatrix carry =
        movement.map().subtract(gain.multiply(sensing.map()).multiply(movement.map()));
    return sample
        .scalings()
        .with("gain", CovarianceMatrices.stored(gain))
        .with("carry", CovarianceMatrices.stored(carry));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new Filter(input, fitted);
  }

  /** Pairs of targets a frame apart, never across takes or unknown stretches. */
  private static List<Example> steps(Training training, int most) {
    Reservoir steps = new Reservoir(most);
    for (Take take : training.takes()) {
      float[] before = new float[training.truth().width()];
      before[0] = Float.NaN;
      take.forEach(
          (frame, length, truth) -> {
            if (new Example(frame, before).isKnown() && new Example(frame, truth).isKnown()) {
              steps.offer(before, truth);
            }
            System.arraycopy(truth, 0, before, 0, before.length);
          });
    }
    if (steps.kept().isEmpty()) {
      throw new RefusedException(
          "no two windows in a row have targets; record continuous movement, or use ridge");
    }
    return steps.kept();
  }

  /** Repeats the filter's update of its covariance until that settles. */
  private static RealMatrix steadyCovariance(Fit movement, RealMatrix information) {
    RealMatrix covariance = movement.noise();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      RealMatrix predicted = movement.map().multiply(covariance).multiplyTransposed(movement.map());
      RealMatrix next =
          CovarianceMatrices.inverse(
              CovarianceMatrices.inverse(predicted.add(movement.noise())).add(information));
      if (next.subtract(covariance).getFrobeniusNorm() <= FLOOR * next.getFrobeniusNorm()) {
        return next;
      }
      covariance = next;
    }
    return covariance;
  }

  /** A linear map fitted by least squares, and the covariance of what it leaves. */
  private record Fit(RealMatrix map, RealMatrix noise) {
    static Fit of(double[][] causes, double[][] effects, double shrinkage) {
      RealMatrix from = new Array2DRowRealMatrix(causes, false);
      RealMatrix to = new Array2DRowRealMatrix(effects, false);
      RealMatrix map =
          CovarianceMatrices.moment(to, from)
              .multiply(
                  CovarianceMatrices.inverse(
                      CovarianceMatrices.shrunken(CovarianceMatrices.moment(from, from), FLOOR)));
      RealMatrix errors = to.subtract(from.multiplyTransposed(map));
      return new Fit(
          map, CovarianceMatrices.shrunken(CovarianceMatrices.moment(errors, errors), shrinkage));
    }
  }

  /** The filter with its steady gain. It starts from the targets' means. */
  private static final class Filter extends StandardisedDecoding {
    private final float[] gain;
    private final float[] carry;
    private final double[] state;

    Filter(Signal input, Parameters fitted) {
      super(input, fitted);
      state = new double[fitted.truth().width()];
      gain = fitted.tensor("gain", state.length, input.width()).values();
      carry = fitted.tensor("carry", state.length, state.length).values();
    }

    @Override
    protected void score(double[] features, double[] into) {
      for (int k = 0; k < into.length; k++) {
        into[k] = dot(carry, k * state.length, state) + dot(gain, k * features.length, features);
      }
      System.arraycopy(into, 0, state, 0, state.length);
    }
  }
}
