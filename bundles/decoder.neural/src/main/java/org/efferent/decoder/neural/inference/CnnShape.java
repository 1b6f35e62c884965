package org.efferent.decoder.neural.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sizes of a network of an unpadded convolution and two dense layers, each with batch norm and
 * ReLU, and a linear layer that gives logits.
 *
 * @param height of an image
 * @param width of an image
 * @param channels values in a pixel
 * @param maps outputs of the convolution at each place
 * @param first units of the first dense layer
 * @param second units of the second
 * @param outputs logits
 */
public record CnnShape(
    int height, int width, int channels, int maps, int first, int second, int outputs) {
  /** The pixels that the convolution spans each way, if the image has so many. */
  public static final int KERNEL = 3;

  /** What batch norm adds to a variance. */
  public static final float EPSILON = 1e-5f;

  /** The rows that the convolution spans. */
  public int kernelHeight() {
    return Math.min(KERNEL, height);
  }

  /** The columns that the convolution spans. */
  public int kernelWidth() {
    return Math.min(KERNEL, width);
  }

  /** The places at which the convolution fits the image. */
  public int places() {
    return (height - kernelHeight() + 1) * (width - kernelWidth() + 1);
  }

  /** The weights of the four layers, without batch norm's few. */
  public long weights() {
    return (long) maps
            * ((long) kernelHeight() * kernelWidth() * channels + (long) places() * first)
        + (long) second * (first + outputs);
  }

  /** The shape of each tensor, by PyTorch's names and layouts. */
  public Map<String, List<Integer>> tensors() {
    Map<String, List<Integer>> shapes = new LinkedHashMap<>();
    putNormed(shapes, "conv", List.of(maps, channels, kernelHeight(), kernelWidth()));
    putNormed(shapes, "first", List.of(first, maps * places()));
    putNormed(shapes, "second", List.of(second, first));
    shapes.put("output.weight", List.of(outputs, second));
    shapes.put("output.bias", List.of(outputs));
    return Collections.unmodifiableMap(shapes);
  }

  /** Such a layer has no bias, which batch norm would take away again. */
  private static void putNormed(
      Map<String, List<Integer>> shapes, String layer, List<Integer> weight) {
    shapes.put(layer + ".weight", weight);
    for (String part : List.of("weight", "bias", "running_mean", "running_var")) {
      shapes.put(layer + ".norm." + part, weight.subList(0, 1));
    }
  }
}
