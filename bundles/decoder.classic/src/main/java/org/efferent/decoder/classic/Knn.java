package org.efferent.decoder.classic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.support.Reservoir;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Answers with the mean truth of the nearest training examples. */
@Component
public final class Knn implements Trainable<Knn.Config> {
  private static final int MAX_FEATURES = 10_000;

  /** A decision reads every stored value, so this bounds its time. */
  private static final int MAX_VALUES = 1_000_000;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.knn",
      name = "Efferent: nearest neighbours",
      description = "Answers with the mean label or target of the nearest training examples.")
  public @interface Config {
    @AttributeDefinition(description = "How many examples vote.", min = "1", max = "100")
    int neighbours() default 5;

    @AttributeDefinition(
        description =
            "The most examples to keep, shared equally among classes. Fewer are kept where they"
                + " would hold over a million values.",
        min = "2",
        max = "100000")
    int max_examples() default 2000;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    TrainingExamples.checkInput(input, MAX_FEATURES);
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    List<Example> kept = sample(settings, training);
    if (kept.size() < settings.neighbours()) {
      throw new RefusedException(
          "neighbours %d is more than the %d examples kept; lower it, or record for longer",
          settings.neighbours(), kept.size());
    }
    float[][] frames = kept.stream().map(Example::frame).toArray(float[][]::new);
    float[] means = new float[training.input().width()];
    float[] gains = new float[means.length];
    standardise(frames, means, gains);
    return training
        .result()
        .with("mean", Tensor.of(means))
        .with("gain", Tensor.of(gains))
        .with("examples", Tensor.of(frames))
        .with("truths", Tensor.of(kept.stream().map(Example::truth).toArray(float[][]::new)));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new NeighbourSearch(input, fitted, settings.neighbours());
  }

  /** Each class is sampled by itself, so that a long rest cannot crowd out a brief movement. */
  private static List<Example> sample(Config settings, Training training) {
    boolean classes = training.truth().kind() == Kind.CLASSES;
    int strata = classes ? training.truth().width() : 1;
    int room = Math.min(settings.max_examples(), MAX_VALUES / training.input().width());
    List<Reservoir> reservoirs =
        Stream.generate(() -> new Reservoir(Math.max(1, room / strata))).limit(strata).toList();
    TrainingExamples.read(
        training,
        "Gathering neighbours",
        (frame, truth) ->
            reservoirs.get(classes ? Decisions.chosen(truth) : 0).offer(frame, truth));
    return reservoirs.stream().flatMap(reservoir -> reservoir.kept().stream()).toList();
  }

  /** Finds each feature's mean and gain, and applies them to the frames. */
  private static void standardise(float[][] frames, float[] means, float[] gains) {
    boolean varies = false;
    double[] column = new double[frames.length];
    for (int i = 0; i < means.length; i++) {
      for (int e = 0; e < frames.length; e++) {
        column[e] = frames[e][i];
      }
      double mean = Arrays.stream(column).sum() / column.length;
      double variance =
          Arrays.stream(column).map(x -> (x - mean) * (x - mean)).sum() / column.length;
      means[i] = (float) mean;
      gains[i] = variance > 0 ? FeatureDecoding.saturated(1 / Math.sqrt(variance)) : 0;
      varies |= variance > 0;
      for (float[] frame : frames) {
        frame[i] = (float) (((double) frame[i] - means[i]) * gains[i]);
      }
    }
    if (!varies) {
      throw TrainingExamples.flat();
    }
  }
}
