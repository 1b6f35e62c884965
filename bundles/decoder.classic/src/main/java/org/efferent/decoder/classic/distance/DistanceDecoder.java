package org.efferent.decoder.classic.distance;

import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * A linear classifier whose probabilities shrink as a frame lies further from every trained
 * movement. What they leave of 1 is the chance of a movement that was never trained.
 */
@Component
public final class DistanceDecoder implements Trainable<DistanceDecoder.Config> {
  private static final int MAX_FEATURES = 1500;

  /** How sharply the probabilities fall about the limit. */
  private static final int STEEPNESS = 8;

  /** Enough to show which class is nearest, and far too little to pass for confidence. */
  private static final double LEAST_TOTAL = 1e-3;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.distance",
      name = "Efferent: rejection by distance",
      description =
          "A linear classifier whose probabilities fall towards zero for a movement unlike any that"
              + " was trained, so that efferent.control.reject drops it.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The distance at which the probabilities are halved, where 1 is the 95th percentile of"
                + " held-out training windows. Raise it if intended movements are dropped.",
        min = "0.1",
        max = "1000")
    double tolerance() default 1.1;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it after the features", Kind.FEATURES);
    if (input.width() > MAX_FEATURES) {
      throw new RefusedException(
          "%d features are beyond this decoder's limit of %d; use fewer features or channels",
          input.width(), MAX_FEATURES);
    }
    if (truth.kind() != Kind.CLASSES) {
      throw new RefusedException(
          "rejection by distance needs labels, and these are targets; use another decoder");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    ClassFrames frames = ClassFrames.of(training);
    float limit = (float) frames.heldOutDistance();
    return DistanceFitter.fit(frames, training.result())
        .with("limit", Tensor.of(new float[] {limit}));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Signal output = preview(settings, input, fitted.truth());
    ClassDistances distances = new ClassDistances(fitted, input.width());
    double limit = settings.tolerance() * fitted.tensor("limit", 1).values()[0];
    return new FrameProcessor(output) {
      @Override
      protected void compute(float[] in, float[] out) {
        int nearest = distances.read(in);
        double distance = nearest == distances.rest() ? 0 : distances.from(nearest);
        double total = 1 / (1 + Math.pow(distance / limit, STEEPNESS));
        distances.share(Math.max(LEAST_TOTAL, total), nearest, out);
      }
    };
  }
}
