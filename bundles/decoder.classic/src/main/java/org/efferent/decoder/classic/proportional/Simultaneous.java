package org.efferent.decoder.classic.proportional;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.StandardisedSample;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Decodes several signed axes at once. Every combination of movements, at every effort, is a class
 * of one discriminant analysis, and the output is the mean of their targets by probability. An idle
 * axis thus stays at zero, where a regression would leak into it.
 */
@Component
public final class Simultaneous implements Trainable<Simultaneous.Config> {
  private static final int MAX_FEATURES = 2000;
  private static final int MAX_AXES = 8;
  private static final int EXAMPLES = 20_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.axes",
      name = "Efferent: several axes at once",
      description =
          "Gives a signed effort for each axis, from targets that are 0 at rest. It makes up the"
              + " combinations and the lighter efforts that the calibration lacks.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How far the features' covariance is drawn towards its diagonal. Raise it when there"
                + " is little training data.",
        min = "0.001",
        max = "1")
    double shrinkage() default 0.4;

    @AttributeDefinition(
        description =
            "How firmly the nearest movement wins. More gives less cross-talk; less gives a"
                + " smoother grading.",
        min = "1",
        max = "1000")
    double sharpness() default 20;

    @AttributeDefinition(
        description =
            "The time constant, in milliseconds, that smooths the features and then the outputs.",
        min = "0",
        max = "5000")
    double smoothing_ms() default 50;

    @AttributeDefinition(
        description = "Whether to make up pairs of movements when only single ones were recorded.")
    boolean combine() default true;

    @AttributeDefinition(
        description = "Whether to make up lighter efforts for a movement recorded at one effort.")
    boolean grade() default true;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    if (truth.kind() == Kind.CLASSES) {
      throw new RefusedException(
          "it needs a target for each axis, not labels; calibrate axes, or give the recordings"
              + " columns such as target:pronation, from -1 to 1");
    }
    if (truth.width() > MAX_AXES) {
      throw new RefusedException(
          "%d targets are beyond its limit of %d axes; use efferent.decoder.ridge",
          truth.width(), MAX_AXES);
    }
    return StandardisedSample.preview(input, truth, MAX_FEATURES);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    StandardisedSample sample = StandardisedSample.of(training, "Fitting the axes", EXAMPLES);
    return new SimultaneousFitting(settings, training, sample).fit();
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new SimultaneousDecoding(settings, input, fitted);
  }
}
