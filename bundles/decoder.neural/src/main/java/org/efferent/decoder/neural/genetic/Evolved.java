package org.efferent.decoder.neural.genetic;

import static org.efferent.api.training.Parameters.ANY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.Probabilities;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A small perceptron whose weights are bred. */
@Component
public final class Evolved implements Trainable<Evolved.Config> {
  private static final int MAX_FEATURES = 2048;

  /** How the weights are found. */
  public enum Method {
    genetic,
    backpropagation
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.evolved",
      name = "Efferent: evolved perceptron",
      description = "Classifies features with one hidden layer, trained by a genetic algorithm.")
  public @interface Config {
    @AttributeDefinition(description = "How the weights are found.")
    Method method() default Method.genetic;

    @AttributeDefinition(description = "Units in the hidden layer.", min = "1", max = "128")
    int hidden() default 12;

    @AttributeDefinition(description = "Networks alive at a time.", min = "2", max = "500")
    int population() default 50;

    @AttributeDefinition(
        description = "How many of a generation's best children may replace the worst parents.",
        min = "1",
        max = "500")
    int replaced() default 20;

    @AttributeDefinition(description = "Generations to breed.", min = "1", max = "10000")
    int generations() default 200;

    @AttributeDefinition(
        description = "The chance that a child has two parents.",
        min = "0",
        max = "1")
    double crossover() default 0.6;

    @AttributeDefinition(description = "The chance that a child mutates.", min = "0", max = "1")
    double mutation() default 0.4;

    @AttributeDefinition(
        description =
            "Whether each child's output layer is solved by least squares. If not, it is bred too.")
    boolean solve_outputs() default true;

    @AttributeDefinition(
        description = "Steps of back-propagation, each over the whole sample.",
        min = "1",
        max = "100000")
    int epochs() default 500;

    @AttributeDefinition(
        description = "What each squared weight adds to the error. Raise it for little data.",
        min = "0",
        max = "1")
    double decay() default 0.002;

    @AttributeDefinition(
        description =
            "The most frames to train on, copies included, shared equally by the classes.",
        min = "256",
        max = "20000")
    int sample() default 2000;

    @AttributeDefinition(
        description = "How many times noisy copies may enlarge the training data; 1 for none.",
        min = "1",
        max = "100")
    int copies() default 10;

    @AttributeDefinition(
        description = "The white noise in a copy, as a share of each feature's standard deviation.",
        min = "0",
        max = "10")
    double noise() default 0.05;

    @AttributeDefinition(description = "Seeds the sample, the noise and the breeding.")
    long seed() default 1;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put a feature stage before it", Kind.FEATURES);
    if (input.width() > MAX_FEATURES) {
      throw new RefusedException(
          "it takes up to %d features, and its input has %d; use fewer features or channels",
          MAX_FEATURES, input.width());
    }
    if (truth.kind() != Kind.CLASSES) {
      throw new RefusedException(
          "it needs labels, and these recordings have targets; use efferent.decoder.ridge");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    Random random = new Random(settings.seed());
    BalancedSample sample = BalancedSample.draw(training, settings, random);
    Perceptron network =
        new Perceptron(training.input().width(), settings.hidden(), training.truth().width());
    Fitness fitness = new Fitness(network, sample, settings.decay());
    float[] weights =
        settings.method() == Method.genetic
            ? new GeneticSearch(network, fitness, settings, random).run(training.progress())
            : Backpropagation.run(
                fitness, network.random(random), settings.epochs(), training.progress());
    int split = network.outputAt(0);
    return training
        .result()
        .with("offset", Tensor.of(sample.offsets()))
        .with("gain", Tensor.of(sample.gains()))
        .with("hidden", layer(weights, 0, split, network.hidden()))
        .with("output", layer(weights, split, weights.length, network.outputs()));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    return new Decoding(input, preview(settings, input, fitted.truth()), fitted);
  }

  private static Tensor layer(float[] weights, int from, int to, int units) {
    return new Tensor(List.of(units, (to - from) / units), Arrays.copyOfRange(weights, from, to));
  }

  /** The hidden layer's size is the model's, whatever the settings now say. */
  private static final class Decoding implements Processor {
    private final Signal output;
    private final Block result;
    private final float[] offsets;
    private final float[] gains;
    private final float[][] hiddenLayer;
    private final float[][] outputLayer;
    private final float[] scaled;
    private final float[] hidden;

    Decoding(Signal input, Signal output, Parameters fitted) {
      this.output = output;
      result = new Block(output, 1);
      offsets = fitted.tensor("offset", input.width()).values();
      gains = fitted.tensor("gain", input.width()).values();
      hiddenLayer = fitted.tensor("hidden", ANY, input.width() + 1).rows();
      outputLayer = fitted.tensor("output", output.width(), hiddenLayer.length + 1).rows();
      scaled = new float[input.width()];
      hidden = new float[hiddenLayer.length];
    }

    @Override
    public Signal output() {
      return output;
    }

    @Override
    public void process(Block in, Sink out) {
      for (int i = 0; i < in.size(); i++) {
        float[] decision = result.add(in.sample(i));
        if (in.rows(i) > 0 && FeatureScaling.isFinite(in.frame(i))) {
          decide(in.frame(i), decision);
        } else {
          Arrays.fill(decision, 0);
        }
        result.flushTo(out);
      }
    }

    private void decide(float[] frame, float[] decision) {
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = BalancedSample.scaled(frame[i], offsets[i], gains[i]);
      }
      for (int h = 0; h < hidden.length; h++) {
        hidden[h] = Perceptron.squash(weighed(hiddenLayer[h], scaled));
      }
      for (int k = 0; k < decision.length; k++) {
        decision[k] = Math.max(0, weighed(outputLayer[k], hidden) - Perceptron.OFF);
      }
      Probabilities.normalise(decision);
    }

    private static float weighed(float[] unit, float[] values) {
      float sum = unit[values.length];
      for (int i = 0; i < values.length; i++) {
        sum += unit[i] * values[i];
      }
      return sum;
    }
  }
}
