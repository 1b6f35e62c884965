package org.efferent.decoder.neural.inference;

import java.util.Objects;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Runs a {@link CnnShape} network on one image at a time, for one thread at a time. */
public final class CnnRunner {
  private final CnnShape shape;
  private final Linear convolution;
  private final Linear first;
  private final Linear second;
  private final Linear output;
  private final float[] patch;
  private final float[] atPlace;
  private final float[] maps;
  private final float[] firstUnits;
  private final float[] secondUnits;

  /** Copies the weights, with each batch norm folded into its layer, or refuses any that misfit. */
  public CnnRunner(CnnShape shape, Parameters weights, Kernels kernels) {
    shape
        .tensors()
        .forEach((name, sizes) -> weights.tensor(name, sizes.stream().mapToInt(n -> n).toArray()));
    this.shape = shape;
    convolution = folded(weights, "conv", kernels);
    first = folded(weights, "first", kernels);
    second = folded(weights, "second", kernels);
    output =
        new Linear(
            weights.tensor("output.weight", shape.outputs(), shape.second()),
            weights.tensor("output.bias", shape.outputs()),
            kernels);
    patch = new float[shape.channels() * shape.kernelHeight() * shape.kernelWidth()];
    atPlace = new float[shape.maps()];
    maps = new float[shape.maps() * shape.places()];
    firstUnits = new float[shape.first()];
    secondUnits = new float[shape.second()];
  }

  /** Writes the logits for an image laid out as height x width x channels. */
  public void decide(float[] image, float[] logits) {
    int across = shape.width() - shape.kernelWidth() + 1;
    int places = shape.places();
    for (int place = 0; place < places; place++) {
      cutPatch(image, place / across, place % across);
      convolution.apply(patch, atPlace);
      for (int map = 0; map < atPlace.length; map++) {
        maps[map * places + place] = atPlace[map];
      }
    }
    first.apply(rectified(maps), firstUnits);
    second.apply(rectified(firstUnits), secondUnits);
    output.apply(rectified(secondUnits), logits);
  }

  private void cutPatch(float[] image, int top, int left) {
    int next = 0;
    for (int c = 0; c < shape.channels(); c++) {
      for (int y = top; y < top + shape.kernelHeight(); y++) {
        for (int x = left; x < left + shape.kernelWidth(); x++) {
          patch[next++] = image[(y * shape.width() + x) * shape.channels() + c];
        }
      }
    }
  }

  static float[] rectified(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, values[i]);
    }
    return values;
  }

  private static Linear folded(Parameters weights, String layer, Kernels kernels) {
    float[][] rows = Objects.requireNonNull(weights.tensors().get(layer + ".weight")).rows();
    float[] gain = weights.tensor(layer + ".norm.weight", rows.length).values();
    float[] mean = weights.tensor(layer + ".norm.running_mean", rows.length).values();
    float[] variance = weights.tensor(layer + ".norm.running_var", rows.length).values();
    float[] bias = weights.tensor(layer + ".norm.bias", rows.length).values().clone();
    for (int unit = 0; unit < rows.length; unit++) {
      if (!(variance[unit] >= 0)) {
        throw new RefusedException("the model's %s layer is damaged; train it again", layer);
      }
      float factor = (float) (gain[unit] / Math.sqrt(variance[unit] + CnnShape.EPSILON));
      bias[unit] -= factor * mean[unit];
      for (int i = 0; i < rows[unit].length; i++) {
        rows[unit][i] *= factor;
      }
    }
    return new Linear(Tensor.of(rows), Tensor.of(bias), kernels);
  }
}
