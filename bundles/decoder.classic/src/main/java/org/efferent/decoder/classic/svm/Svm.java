package org.efferent.decoder.classic.svm;

import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.StandardisedSample;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A support vector machine with a Gaussian kernel for each output. */
@Component
public final class Svm implements Trainable<Svm.Config> {
  static final String TASK = "Fitting the SVM";

  private static final int MAX_FEATURES = 3000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.svm",
      name = "Efferent: support vector machine",
      description = "Gives classes, finger activations or trajectories from a Gaussian kernel.")
  public @interface Config {
    @AttributeDefinition(
        description = "The cost C of an error. Lower it when the training data is noisy.",
        min = "0.001",
        max = "1000")
    double cost() default 3;

    @AttributeDefinition(
        description =
            "The kernel is exp(-gamma d), where d is the mean squared difference of the"
                + " standardised features. Raise it for finer detail.",
        min = "0.001",
        max = "100")
    double gamma() default 1;

    @AttributeDefinition(
        description = "For trajectories, the error that costs nothing, in standard deviations.",
        min = "0",
        max = "2")
    double epsilon() default 0.1;

    @AttributeDefinition(
        description = "The most windows to learn from. Time and memory grow with its square.",
        min = "10",
        max = "5000")
    int examples() default 2000;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    return StandardisedSample.preview(input, truth, MAX_FEATURES);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    StandardisedSample sample =
        StandardisedSample.of(training, "Sampling for the SVM", settings.examples());
    return new SvmTrainer(settings, sample).fit(training.progress());
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new SvmDecoding(input, fitted);
  }
}
