package org.efferent.decoder.neural.gru;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.recipe.ContinuousTargets;
import org.efferent.decoder.neural.recipe.GradientTrained;
import org.efferent.decoder.neural.recipe.RidgeProblem;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationUse;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Decodes fingers, classes or trajectories from the recent feature frames, with one to five
 * networks.
 */
@Component
public final class Gru extends GradientTrained implements Trainable<Gru.Config> {
  private static final int MAX_HISTORY = 500;
  private static final long MAX_PARAMETERS = 20_000_000;
  private static final long MAX_BATCH_VALUES = 50_000_000;

  /** What a decision depends on. */
  public enum Mode {
    windowed,
    streaming
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.gru",
      name = "Efferent: GRU network",
      description =
          "Gives finger activations, classes or trajectories from a convolution, two GRUs and two"
              + " linear layers over the recent feature frames.")
  public @interface Config {
    @AttributeDefinition(description = "The convolution's outputs.", min = "1", max = "2048")
    int conv_maps() default 256;

    @AttributeDefinition(description = "The first GRU's size.", min = "1", max = "2048")
    int encoder_units() default 256;

    @AttributeDefinition(description = "The second GRU's size.", min = "1", max = "2048")
    int decoder_units() default 448;

    @AttributeDefinition(description = "The hidden linear layer's size.", min = "1", max = "2048")
    int linear_units() default 192;

    @AttributeDefinition(
        description =
            "windowed decides from exactly the last history.ms; streaming carries one state, at a"
                + " small share of the cost, and must be trained that way.")
    Mode mode() default Mode.windowed;

    @AttributeDefinition(
        description = "The window's length; when streaming, how far back training follows a cause.",
        min = "1",
        max = "60000")
    double history_ms() default 1000;

    @AttributeDefinition(
        description =
            "Up to five networks, each as the targets that it owns with spaces between, such as"
                + " 'thumb,index middle,ring little'. With none, one network owns all.",
        required = false)
    String[] models() default {};

    @AttributeDefinition(
        description =
            "For a continuous target, threshold gives whether it is flexed, and regress its value.")
    ContinuousTargets targets() default ContinuousTargets.threshold;

    @AttributeDefinition(
        description =
            "From where in its range a continuous target, such as a glove's, counts as flexed. The"
                + " range is 0 to 1 if all values lie there, and otherwise the least to the"
                + " greatest recorded.",
        min = "0",
        max = "1")
    double threshold() default 0.5;

    @AttributeDefinition(description = "The number of epochs.", min = "2", max = "1000")
    int epochs() default 10;

    @AttributeDefinition(
        description =
            "The batches in an epoch; 0 for as many as give a window for each labelled frame.",
        min = "0",
        max = "100000")
    int epoch_steps() default 8;

    @AttributeDefinition(description = "The windows in a batch.", min = "1", max = "1024")
    int batch() default 64;

    @AttributeDefinition(
        description = "Adam's first learning rate. Fine-tuning takes a third of it.",
        min = "0.0000001",
        max = "1")
    double learning_rate() default 0.002;

    @AttributeDefinition(
        description = "The share of each weight lost in a step, over the learning rate.",
        min = "0",
        max = "1")
    double weight_decay() default 0.01;

    @AttributeDefinition(
        description = "The share of each linear layer's inputs dropped in training.",
        min = "0",
        max = "0.9")
    double dropout() default 0.5;

    @AttributeDefinition(
        description = "Noise added to each training frame, in its features' standard deviations.",
        min = "0",
        max = "10")
    double noise() default 0.2;

    @AttributeDefinition(
        description =
            "Like noise, but constant over a training window, as the change from one sitting to"
                + " the next is.",
        min = "0",
        max = "10")
    double drift() default 0.1;

    @AttributeDefinition(
        description =
            "hold never trains on the recordings that validate; reuse scores them after two thirds"
                + " of the epochs, and then trains on them too.")
    ValidationUse validation() default ValidationUse.reuse;

    @AttributeDefinition(
        description =
            "Also fits a smoothed linear model, and keeps whichever validates best: the network,"
                + " the linear model, or their mean.")
    boolean fallback() default false;

    @AttributeDefinition(description = "Fixes the first weights, the batches and the dropout.")
    int seed() default 1;
  }

  /** For the framework, which supplies any trainer later. */
  public Gru() {
    super(null);
  }

  /** For use outside a framework. */
  public Gru(Gradients gradients) {
    super(gradients);
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put a window and a features stage before it", Kind.FEATURES);
    int history = history(settings, input);
    GruShape shape = shape(settings, input.width(), truth.width());
    if (shape.parameters() > MAX_PARAMETERS) {
      throw new RefusedException(
          "the network would have %d weights, beyond the limit of %d; use smaller layers or fewer features",
          shape.parameters(), MAX_PARAMETERS);
    }
    long units =
        (long) shape.inputs() + shape.maps() + shape.encoder() + shape.decoder() + shape.linear();
    if (units * history * settings.batch() > MAX_BATCH_VALUES) {
      throw new RefusedException("a batch would take too much memory; lower batch or history.ms");
    }
    if (settings.fallback() && input.width() > RidgeProblem.MAX_FEATURES) {
      throw new RefusedException(
          "fallback takes up to %d features, not %d; use fewer, or set it to false",
          RidgeProblem.MAX_FEATURES, input.width());
    }
    TargetAssignment.parse(settings.models());
    return TrainingTargets.output(truth, settings.targets(), input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    Gradients trainer = trainer();
    return new GruEnsembleFitting(settings, training, trainer).fit();
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    List<GruModel> members = GruModel.loadAll(fitted, input.width());
    if (settings.mode() == Mode.streaming && !members.stream().allMatch(GruModel::streams)) {
      throw new RefusedException(
          "the model was trained on windows; set mode to windowed, or train it again");
    }
    int window = settings.mode() == Mode.windowed ? history(settings, input) : 0;
    return new GruDecoding(input, fitted, members, window);
  }

  static GruShape shape(Config settings, int inputs, int outputs) {
    return new GruShape(
        inputs,
        settings.conv_maps(),
        settings.encoder_units(),
        settings.decoder_units(),
        settings.linear_units(),
        outputs);
  }

  static int history(Config settings, Signal input) {
    int frames = Math.max(1, input.framesIn(settings.history_ms()));
    if (frames > MAX_HISTORY) {
      throw new RefusedException(
          "history.ms spans %d frames, beyond the limit of %d; shorten it, or lengthen the window's step",
          frames, MAX_HISTORY);
    }
    return frames;
  }
}
