package org.efferent.decoder.neural.cnn;

import java.util.List;
import java.util.function.BiConsumer;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.feedforward.FrameDecoding;
import org.efferent.decoder.neural.feedforward.FrameFitting;
import org.efferent.decoder.neural.feedforward.FrameNetwork;
import org.efferent.decoder.neural.feedforward.FrameTrainingSettings;
import org.efferent.decoder.neural.inference.CnnRunner;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.recipe.ContinuousTargets;
import org.efferent.decoder.neural.recipe.GradientTrained;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationUse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Decodes from one image, sequence or vector of features, and remembers no earlier one. */
@Component
public final class Cnn extends GradientTrained implements Trainable<Cnn.Config> {
  private static final long MAX_WEIGHTS = 20_000_000;
  private static final long MAX_BATCH_VALUES = 50_000_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.cnn",
      name = "Efferent: convolutional network",
      description =
          "Gives classes, finger activations or trajectories from a 3 x 3 convolution and two dense"
              + " layers over an image, a sequence of feature frames, or plain features.")
  public @interface Config {
    @AttributeDefinition(
        description = "The maps that the convolution gives.",
        min = "1",
        max = "512")
    int conv_maps() default 16;

    @AttributeDefinition(description = "The first dense layer's size.", min = "1", max = "2048")
    int first_units() default 256;

    @AttributeDefinition(description = "The second dense layer's size.", min = "1", max = "2048")
    int second_units() default 128;

    @AttributeDefinition(
        description = "Weights the loss so that each class counts alike, however rare.")
    boolean balance() default true;

    @AttributeDefinition(
        description =
            "For a continuous target, threshold gives whether it is flexed, and regress its value.")
    ContinuousTargets targets() default ContinuousTargets.threshold;

    @AttributeDefinition(
        description = "The share of its range from which a continuous target counts as flexed.",
        min = "0",
        max = "1")
    double threshold() default 0.5;

    @AttributeDefinition(description = "How many epochs training takes.", min = "2", max = "1000")
    int epochs() default 6;

    @AttributeDefinition(
        description = "The batches in an epoch; 0 for as many as hold all labelled images.",
        min = "0",
        max = "100000")
    int epoch_steps() default 50;

    @AttributeDefinition(description = "The images in a batch.", min = "2", max = "1024")
    int batch() default 64;

    @AttributeDefinition(
        description = "The rate at which Adam starts. With --from it starts at a third of this.",
        min = "0.0000001",
        max = "1")
    double learning_rate() default 0.005;

    @AttributeDefinition(description = "Adam's decoupled weight decay.", min = "0", max = "1")
    double weight_decay() default 0.01;

    @AttributeDefinition(
        description = "The share of each dense layer's units dropped in training.",
        min = "0",
        max = "0.9")
    double dropout() default 0.3;

    @AttributeDefinition(
        description =
            "Noise added to each training pixel, in its channel's standard deviations. It keeps"
                + " the network from leaning on faint components.",
        min = "0",
        max = "10")
    double noise() default 0.7;

    @AttributeDefinition(
        description =
            "More noise, in each pixel's own standard deviations. It falls mostly on the first"
                + " component, as a change of an electrode's gain does.",
        min = "0",
        max = "10")
    double drift() default 0.2;

    @AttributeDefinition(
        description =
            "With hold, the recordings that validate never train. With reuse, they join in for the"
                + " last third of the epochs, once they are scored.")
    ValidationUse validation() default ValidationUse.reuse;

    @AttributeDefinition(description = "Fixes every random choice in training.")
    int seed() default 1;
  }

  /** For the framework, which supplies any trainer later. */
  public Cnn() {
    super(null);
  }

  /** For use outside a framework. */
  public Cnn(Gradients gradients) {
    super(gradients);
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put a features or stft stage before it", Kind.FEATURES, Kind.WINDOW);
    CnnShape shape = shape(settings, input, truth);
    long values = input.width() + (long) shape.maps() * shape.places();
    if (shape.weights() > MAX_WEIGHTS || values * settings.batch() > MAX_BATCH_VALUES) {
      throw new RefusedException(
          "the network or a batch would take too much memory; use smaller layers, images or batches");
    }
    return TrainingTargets.output(truth, settings.targets(), input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    Signal output = preview(settings, training.input(), training.truth());
    Gradients trainer = trainer();
    CnnShape shape = shape(settings, training.input(), output);
    FrameNetwork network =
        new FrameNetwork(
            "cnn",
            List.of(shape.height(), shape.width(), shape.channels()),
            shape.tensors(),
            model -> runner(training.input(), model));
    FrameTrainingSettings trainingSettings =
        new FrameTrainingSettings(
            settings.threshold(),
            settings.balance(),
            settings.epochs(),
            settings.epoch_steps(),
            settings.batch(),
            settings.learning_rate(),
            settings.weight_decay(),
            settings.dropout(),
            settings.noise(),
            settings.drift(),
            settings.validation() == ValidationUse.reuse,
            settings.seed());
    return new FrameFitting(network, trainingSettings, training, output).fit(trainer);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new FrameDecoding(input, fitted, runner(input, fitted));
  }

  private static BiConsumer<float[], float[]> runner(Signal input, Parameters model) {
    CnnShape shape =
        shape(
            input,
            units(model, "conv"),
            units(model, "first"),
            units(model, "second"),
            model.truth());
    return new CnnRunner(shape, model, Kernels.preferred())::decide;
  }

  private static int units(Parameters model, String layer) {
    return model.tensor(layer + ".norm.bias", Parameters.ANY).values().length;
  }

  private static CnnShape shape(Config settings, Signal input, Signal output) {
    return shape(
        input, settings.conv_maps(), settings.first_units(), settings.second_units(), output);
  }

  /** A frame's first dimension is the image's height, and any others make up its width. */
  private static CnnShape shape(Signal input, int maps, int first, int second, Signal output) {
    int channels = input.channels().size();
    int width = input.width() / input.rows() / channels;
    return new CnnShape(input.rows(), width, channels, maps, first, second, output.width());
  }
}
