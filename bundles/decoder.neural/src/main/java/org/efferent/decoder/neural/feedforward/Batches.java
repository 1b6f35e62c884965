package org.efferent.decoder.neural.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.recipe.Stretch;

/** Draws labelled images at random, scales them, and adds noise. */
final class Batches implements Supplier<Batch> {
  private final Stretch examples;
  private final Contrast contrast;
  private final CnnShape shape;
  private final SplittableRandom random;
  private final int size;
  private final double[] noise;
  private final float[] classWeights;

  Batches(
      Cnn.Config settings,
      CnnShape shape,
      boolean classes,
      Stretch examples,
      Contrast contrast,
      SplittableRandom random) {
    this.examples = examples;
    this.contrast = contrast;
    this.shape = shape;
    this.random = random;
    size = settings.batch();
    noise = new double[examples.frames()[0].length];
    Arrays.setAll(
        noise,
        i ->
            Math.hypot(
                settings.noise(), settings.drift() * contrast.deviation(examples.frames(), i)));
    classWeights = new float[shape.outputs()];
    for (int k = 0; k < classWeights.length; k++) {
      classWeights[k] = classes && settings.balance() ? balancing(k) : 1;
    }
  }

  @Override
  public Batch get() {
    float[][] images = new float[size][noise.length];
    float[][] truth = new float[size][shape.outputs()];
    float[][] importance = new float[size][shape.outputs()];
    for (int b = 0; b < size; b++) {
      int drawn = random.nextInt(examples.length());
      contrast.apply(examples.frames()[drawn], images[b]);
      for (int i = 0; i < noise.length; i++) {
        images[b][i] += (float) (noise[i] * random.nextGaussian());
      }
      for (int k = 0; k < shape.outputs(); k++) {
        if (!Float.isNaN(examples.truth()[drawn][k])) {
          truth[b][k] = examples.truth()[drawn][k];
          importance[b][k] = classWeights[k] / size;
        }
      }
    }
    List<Integer> sizes = List.of(size, shape.height(), shape.width(), shape.channels());
    return new Batch(
        Map.of("images", new Tensor(sizes, Tensor.of(images).values())),
        Tensor.of(truth),
        Tensor.of(importance));
  }

  /** The weight that gives a class an even share of the loss. */
  private float balancing(int column) {
    long own = Arrays.stream(examples.truth()).filter(truth -> truth[column] == 1).count();
    return (float) examples.length() / (float) (shape.outputs() * Math.max(1, own));
  }
}
