package org.efferent.decoder.neural.feedforward;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.recipe.FrameSequence;

/** Draws labelled frames at random, scales them, and adds noise. */
final class BatchSampler implements Supplier<Batch> {
  private final FrameSequence examples;
  private final InputScaling inputScaling;
  private final List<Integer> sizes;
  private final SplittableRandom random;
  private final int size;
  private final double[] noise;
  private final float[] classWeights;

  BatchSampler(
      FrameTrainingSettings settings,
      FrameNetwork network,
      boolean classes,
      FrameSequence examples,
      InputScaling inputScaling,
      SplittableRandom random) {
    this.examples = examples;
    this.inputScaling = inputScaling;
    this.random = random;
    size = settings.batch();
    sizes = Stream.concat(Stream.of(size), network.frameShape().stream()).toList();
    noise = new double[examples.frames()[0].length];
    Arrays.setAll(
        noise,
        i ->
            Math.hypot(
                settings.noise(), settings.drift() * inputScaling.deviation(examples.frames(), i)));
    classWeights = new float[examples.truth()[0].length];
    for (int k = 0; k < classWeights.length; k++) {
      classWeights[k] = classes && settings.balance() ? balancing(k) : 1;
    }
  }

  @Override
  public Batch get() {
    float[][] frames = new float[size][noise.length];
    float[][] truth = new float[size][classWeights.length];
    float[][] importance = new float[size][classWeights.length];
    for (int b = 0; b < size; b++) {
      int drawn = random.nextInt(examples.length());
      inputScaling.apply(examples.frames()[drawn], frames[b]);
      for (int i = 0; i < noise.length; i++) {
        frames[b][i] += (float) (noise[i] * random.nextGaussian());
      }
      for (int k = 0; k < classWeights.length; k++) {
        if (!Float.isNaN(examples.truth()[drawn][k])) {
          truth[b][k] = examples.truth()[drawn][k];
          importance[b][k] = classWeights[k] / size;
        }
      }
    }

    return new Batch(
        Map.of("frames", new Tensor(sizes, Tensor.of(frames).values())),
        Tensor.of(truth),
        Tensor.of(importance));
  }

  /** The weight that gives a class an even share of the loss. */
  private float balancing(int column) {
    long own = Arrays.stream(examples.truth()).filter(truth -> truth[column] == 1).count();
    return (float) examples.length() / (float) (classWeights.length * Math.max(1, own));
  }
}
