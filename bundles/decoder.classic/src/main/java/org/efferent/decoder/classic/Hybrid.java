package org.efferent.decoder.classic;

import java.util.Arrays;
import java.util.Map;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.hybrid.HybridModel;
import org.efferent.decoder.classic.scaling.Standardiser;
import org.efferent.support.Reservoir;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Classifies by a linear discriminant and a small network together. */
@Component
public final class Hybrid implements Trainable<Hybrid.Config> {

  /** Training holds at most this many values, shared equally among the classes. */
  private static final int MAX_VALUES = 8_000_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.hybrid",
      name = "Efferent: LDA with a small network",
      description =
          "Gives class probabilities from LDA and a network of one hidden layer, which trains in"
              + " seconds. Targets of 0 and 1 get LDA alone.")
  public @interface Config {
    @AttributeDefinition(
        description = "How far LDA's covariance is drawn towards the identity.",
        min = "0.000001",
        max = "1")
    double shrinkage() default 0.02;

    @AttributeDefinition(description = "The size of the hidden layer.", min = "1", max = "1024")
    int units() default 96;

    @AttributeDefinition(
        description =
            "The noise added to the network's inputs in training, in deviations within a class.",
        min = "0",
        max = "10")
    double noise() default 0.4;

    @AttributeDefinition(
        description =
            "How strongly training imitates the shifts seen between its recordings, as of gain or electrodes. With 1 they are as large as those seen.",
        min = "0",
        max = "10")
    double drift() default 1;

    @AttributeDefinition(
        description = "LDA's weight in each decision; the network has the rest.",
        min = "0",
        max = "1")
    double linear_share() default 0.3;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    return new Lda().preview(linear(settings), input, truth);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    if (preview(settings, training.input(), training.truth()).kind() != Kind.CLASSES) {
      return new Lda().fit(linear(settings), training);
    }
    long[] counts = new long[training.truth().width()];
    float[][][] sample = sample(training, counts);
    Standardiser standardiser =
        Standardiser.ofGains(Arrays.stream(sample).flatMap(Arrays::stream).toList());
    if (standardiser.isFlat()) {
      throw TrainingExamples.flat();
    }
    HybridModel.Hyperparameters hyperparameters =
        new HybridModel.Hyperparameters(
            settings.shrinkage(), settings.units(), settings.noise(), settings.drift());
    return HybridModel.fit(hyperparameters, training, standardiser, sample, counts);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    if (preview(settings, input, fitted.truth()).kind() != Kind.CLASSES) {
      return new Lda().open(linear(settings), input, fitted);
    }
    HybridModel blend = new HybridModel(fitted, input.width(), settings.linear_share());
    return new FeatureDecoding(input, fitted.truth()) {
      @Override
      void decide(float[] features, float[] out) {
        blend.decide(features, out);
      }
    };
  }

  private static Lda.Config linear(Config settings) {
    return Settings.bind(Lda.Config.class, Map.of("shrinkage", settings.shrinkage()));
  }

  /** Keeps an even sample of each class, and counts all of its frames. */
  private static float[][][] sample(Training training, long[] counts) {
    int room = Math.max(1, MAX_VALUES / training.input().width() / counts.length);
    Reservoir[] reservoirs = new Reservoir[counts.length];
    Arrays.setAll(reservoirs, k -> new Reservoir(room));
    TrainingExamples.read(
        training,
        "Gathering examples",
        (frame, truth) -> {
          int label = Decisions.chosen(truth);
          counts[label]++;
          reservoirs[label].offer(frame, truth);
        });
    return Arrays.stream(reservoirs)
        .map(reservoir -> reservoir.kept().stream().map(Example::frame).toArray(float[][]::new))
        .toArray(float[][][]::new);
  }
}
