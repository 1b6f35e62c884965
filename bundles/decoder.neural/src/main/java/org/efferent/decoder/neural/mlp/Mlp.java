package org.efferent.decoder.neural.mlp;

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
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.MlpRunner;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.recipe.ContinuousTargets;
import org.efferent.decoder.neural.recipe.GradientTrained;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationUse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Decodes classes, fingers or trajectories from one frame, through dense layers. */
@Component
public final class Mlp extends GradientTrained implements Trainable<Mlp.Config> {
  private static final long MAX_VALUES = 20_000_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.mlp",
      name = "Efferent: multilayer perceptron",
      description =
          "Gives classes, finger activations or trajectories from dense layers over one frame of"
              + " features, or a sequence of them.")
  public @interface Config {
    @AttributeDefinition(description = "The number of hidden layers.", min = "1", max = "8")
    int layers() default 2;

    @AttributeDefinition(description = "Each hidden layer's size.", min = "1", max = "2048")
    int units() default 128;

    @AttributeDefinition(
        description = "regress follows a continuous target; threshold says if it is flexed.")
    ContinuousTargets targets() default ContinuousTargets.regress;

    @AttributeDefinition(
        description = "Where flexed begins, as a share of the range, if targets is threshold.",
        min = "0",
        max = "1")
    double threshold() default 0.5;

    @AttributeDefinition(description = "Gives a rare class as much of the loss as a common one.")
    boolean balance() default true;

    @AttributeDefinition(
        description = "The length of training, in epochs.",
        min = "2",
        max = "1000")
    int epochs() default 9;

    @AttributeDefinition(
        description = "An epoch's batches; 0 for enough to hold every labelled frame.",
        min = "0",
        max = "100000")
    int epoch_steps() default 150;

    @AttributeDefinition(description = "The frames in a batch.", min = "1", max = "1024")
    int batch() default 128;

    @AttributeDefinition(
        description = "Adam's greatest rate, or three times that when fine-tuning.",
        min = "0.0000001",
        max = "1")
    double learning_rate() default 0.003;

    @AttributeDefinition(description = "How hard each step shrinks weights.", min = "0", max = "1")
    double weight_decay() default 0.01;

    @AttributeDefinition(
        description = "The share of hidden units dropped in training.",
        min = "0",
        max = "0.9")
    double dropout() default 0.1;

    @AttributeDefinition(
        description = "Noise added to each training feature, in its standard deviations.",
        min = "0",
        max = "10")
    double noise() default 0.2;

    @AttributeDefinition(
        description =
            "Whether validation's recordings stay out (hold) or train once scored (reuse).")
    ValidationUse validation() default ValidationUse.reuse;

    @AttributeDefinition(description = "Fixes the first weights, the batches and the noise.")
    int seed() default 1;
  }

  /** For the framework, which supplies any trainer later. */
  public Mlp() {
    super(null);
  }

  /** For use outside a framework. */
  public Mlp(Gradients gradients) {
    super(gradients);
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put a window and a features stage before it", Kind.FEATURES, Kind.WINDOW);
    long widths = input.width() + (settings.layers() - 1L) * settings.units() + truth.width();
    if (widths * Math.max(settings.units(), settings.batch()) > MAX_VALUES) {
      throw new RefusedException(
          "the network or a batch would take too much memory; lower units or batch, or use fewer"
              + " features");
    }
    return TrainingTargets.output(truth, settings.targets(), input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    Signal input = training.input();
    Signal output = preview(settings, input, training.truth());
    FrameNetwork network =
        new FrameNetwork(
            "mlp",
            List.of(input.width()),
            MlpRunner.tensors(input.width(), settings.layers(), settings.units(), output.width()),
            model -> runner(input, model));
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
            0,
            settings.validation() == ValidationUse.reuse,
            settings.seed());
    Gradients trainer = trainer();
    return new FrameFitting(network, trainingSettings, training, output).fit(trainer);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new FrameDecoding(input, fitted, runner(input, fitted));
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  private static BiConsumer<float[], float[]> runner(Signal input, Parameters model) {
    return new MlpRunner(input.width(), model, Kernels.preferred())::decide;
  }
}
