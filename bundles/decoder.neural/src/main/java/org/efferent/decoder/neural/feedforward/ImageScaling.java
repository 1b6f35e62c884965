package org.efferent.decoder.neural.feedforward;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/**
 * Centres each pixel, and brings each channel as a whole to unit variance. Scaling each pixel by
 * itself would make the faintest principal component as loud as the first.
 */
final class ImageScaling implements InputScaling {
  private static final double LIMIT = 30;

  private final float[] means;
  private final float[] gains;

  private ImageScaling(float[] means, float[] gains) {
    this.means = means;
    this.gains = gains;
  }

  static ImageScaling fit(float[][] images, int channels) {
    float[] means = new float[images[0].length];
    double[] variances = new double[channels];
    for (int i = 0; i < means.length; i++) {
      means[i] = (float) mean(images, i);
      variances[i % channels] += variance(images, i) * channels / means.length;
    }
    float[] gains = new float[channels];
    for (int c = 0; c < channels; c++) {
      // A channel that never varied taught nothing, so it stays silent if it later does.
      gains[c] =
          variances[c] == 0 ? 0 : (float) Math.min(Float.MAX_VALUE, 1 / Math.sqrt(variances[c]));
    }
    return new ImageScaling(means, gains);
  }

  static ImageScaling load(Parameters fitted, Signal input) {
    return new ImageScaling(
        fitted.tensor("input.mean", input.width()).values(),
        fitted.tensor("input.gain", input.channels().size()).values());
  }

  static boolean isIn(Parameters fitted) {
    return fitted.tensors().containsKey("input.gain");
  }

  /** The variance of the value at one index, over the images. */
  private static double variance(float[][] images, int index) {
    double mean = mean(images, index);
    return Arrays.stream(images).mapToDouble(image -> image[index] - mean).map(d -> d * d).sum()
        / images.length;
  }

  @Override
  public Parameters addTo(Parameters parameters) {
    return parameters.with("input.mean", Tensor.of(means)).with("input.gain", Tensor.of(gains));
  }

  @Override
  public void apply(float[] image, float[] scaled) {
    for (int i = 0; i < means.length; i++) {
      double value = ((double) image[i] - means[i]) * gains[i % gains.length];
      scaled[i] = (float) Math.max(-LIMIT, Math.min(LIMIT, value));
    }
  }

  @Override
  public double deviation(float[][] images, int index) {
    return Math.min(LIMIT, Math.sqrt(variance(images, index)) * gains[index % gains.length]);
  }

  private static double mean(float[][] images, int index) {
    return Arrays.stream(images).mapToDouble(image -> image[index]).sum() / images.length;
  }
}
