package org.efferent.decoder.neural.lstm;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.recipe.GradientTrained;
import org.efferent.decoder.neural.recipe.ValidationUse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Names the gesture in a window of any length, or none. */
@Component
public final class Lstm extends GradientTrained implements Trainable<Lstm.Config> {
  static final int MAX_STEPS = 500;
  private static final int MAX_FEATURES = 4096;
  private static final long MAX_BATCH_VALUES = 50_000_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.lstm",
      name = "Efferent: bidirectional LSTM",
      description =
          "Names the gesture in a window or a segment of any length, and chooses no class for"
              + " movement that is no gesture.")
  public @interface Config {
    @AttributeDefinition(description = "The units in each direction.", min = "1", max = "512")
    int units() default 32;

    @AttributeDefinition(
        description = "The steps to which each gesture is resampled, whatever its length.",
        min = "2",
        max = "" + MAX_STEPS)
    int steps() default 24;

    @AttributeDefinition(
        description =
            "Whether to learn to reject movement that is no gesture. Turn it off, and train again,"
                + " where every input is one of the classes.")
    boolean reject() default true;

    @AttributeDefinition(description = "The label of movement that is no gesture, if any has one.")
    String rest() default "rest";

    @AttributeDefinition(
        description =
            "How many missed gestures are as bad as one false trigger. Training chooses the"
                + " confidence that costs least.",
        min = "0",
        max = "1000")
    double false_cost() default 10;

    @AttributeDefinition(
        description =
            "The probability below which no class is chosen; 0 for the one that training chose."
                + " It needs no new training.",
        min = "0",
        max = "1")
    double confidence() default 0;

    @AttributeDefinition(
        description =
            "The most by which training turns a gesture, in degrees, as a sensor is worn"
                + " differently each day. It takes the channels in threes, as x, y and z; use 0"
                + " where they are not.",
        min = "0",
        max = "180")
    double rotation_degrees() default 30;

    @AttributeDefinition(
        description = "The most by which training enlarges or shrinks a gesture, as a factor.",
        min = "1",
        max = "10")
    double scale() default 1.5;

    @AttributeDefinition(
        description = "The most by which training changes a gesture's pace, as a share of it.",
        min = "0",
        max = "0.5")
    double warp() default 0.2;

    @AttributeDefinition(
        description = "The most by which training moves a gesture, as a share of its length.",
        min = "0",
        max = "0.25")
    double shift() default 0.06;

    @AttributeDefinition(
        description = "Noise added to each training value, in standard deviations.",
        min = "0",
        max = "10")
    double noise() default 0.1;

    @AttributeDefinition(description = "How many epochs training takes.", min = "2", max = "1000")
    int epochs() default 6;

    @AttributeDefinition(description = "The batches in an epoch.", min = "1", max = "100000")
    int epoch_steps() default 200;

    @AttributeDefinition(description = "The gestures in a batch.", min = "2", max = "1024")
    int batch() default 64;

    @AttributeDefinition(
        description = "The rate at which Adam starts. With --from it starts at a third of this.",
        min = "0.0000001",
        max = "1")
    double learning_rate() default 0.015;

    @AttributeDefinition(description = "Adam's decoupled weight decay.", min = "0", max = "1")
    double weight_decay() default 0.01;

    @AttributeDefinition(
        description = "The share of the final states dropped in training.",
        min = "0",
        max = "0.9")
    double dropout() default 0.1;

    @AttributeDefinition(
        description =
            "With hold, the recordings that validate never train. With reuse, they join in for the"
                + " last third of the epochs, once they are scored.")
    ValidationUse validation() default ValidationUse.reuse;

    @AttributeDefinition(description = "Fixes every random choice in training.")
    int seed() default 1;
  }

  /** For the framework, which supplies any trainer later. */
  public Lstm() {
    super(null);
  }

  /** For use outside a framework. */
  public Lstm(Gradients gradients) {
    super(gradients);
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put an onset or window stage before it", Kind.WINDOW);
    if (truth.kind() != Kind.CLASSES) {
      throw new RefusedException(
          "it names gestures, so the recordings need a label column; for targets use"
              + " efferent.decoder.gru");
    }
    int features = SequenceScaling.features(input);
    long values = (long) settings.batch() * settings.steps() * (features + 16L * settings.units());
    if (features > MAX_FEATURES || values > MAX_BATCH_VALUES) {
      throw new RefusedException(
          "the network or a batch would take too much memory; use fewer channels, units or steps,"
              + " or a smaller batch");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    Signal output = preview(settings, training.input(), training.truth());
    Gradients trainer = trainer();
    return new LstmFitting(settings, training, output).fit(trainer);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Signal output = preview(settings, input, fitted.truth());
    return new LstmDecoding(input, output, fitted, settings.confidence());
  }
}
