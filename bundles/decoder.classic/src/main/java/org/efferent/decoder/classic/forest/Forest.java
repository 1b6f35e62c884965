package org.efferent.decoder.classic.forest;

import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.StandardisedSample;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A random forest whose trees cut at random points (Geurts et al. 2006) and give every output. */
@Component
public final class Forest implements Trainable<Forest.Config> {
  private static final int MAX_FEATURES = 3000;

  /** Each tree draws its examples from a sample this many times as large. */
  private static final int POOL = 10;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.forest",
      name = "Efferent: random forest",
      description = "Gives classes, finger activations or trajectories as the mean of many trees.")
  public @interface Config {
    @AttributeDefinition(description = "The number of trees.", min = "1", max = "200")
    int trees() default 30;

    @AttributeDefinition(description = "The most cuts from root to leaf.", min = "1", max = "40")
    int depth() default 14;

    @AttributeDefinition(
        description = "A node with so few examples is not cut. Raise it when the data is noisy.",
        min = "1",
        max = "1000")
    int leaf() default 5;

    @AttributeDefinition(
        description = "The share of the features that each cut chooses from.",
        min = "0.001",
        max = "1")
    double share() default 0.2;

    @AttributeDefinition(
        description = "The most windows that each tree learns from. Each draws its own.",
        min = "10",
        max = "10000")
    int examples() default 1500;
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
        StandardisedSample.of(training, "Sampling for the forest", POOL * settings.examples());
    return new ForestTrainer(settings, sample).fit(training.progress());
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new ForestDecoding(input, fitted);
  }
}
