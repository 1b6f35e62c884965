package org.efferent.decoder.neural.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Tensor;

/**
 * The sizes of a network of a causal convolution with ReLU, two GRUs, a linear layer with ReLU, and
 * a linear layer that gives logits.
 *
 * @param inputs values in a frame
 * @param maps outputs of the convolution
 * @param encoder units of the first GRU
 * @param decoder units of the second GRU
 * @param linear units of the hidden linear layer
 * @param outputs logits
 */
public record GruShape(int inputs, int maps, int encoder, int decoder, int linear, int outputs) {

  /** The frames that the convolution spans. */
  public static final int KERNEL = 3;

  /** Checks that no layer is empty. */
  public GruShape {
    if (inputs < 1 || maps < 1 || encoder < 1 || decoder < 1 || linear < 1 || outputs < 1) {
      throw new RefusedException("a layer of the network is empty; give each at least one unit");
    }
  }

  /** The shape of each tensor, by PyTorch's names and layouts. Gates are in the order r, z, n. */
  public Map<String, List<Integer>> tensors() {
    Map<String, List<Integer>> shapes = new LinkedHashMap<>();
    shapes.put("conv.weight", List.of(maps, inputs, KERNEL));
    shapes.put("conv.bias", List.of(maps));
    putGru(shapes, "encoder", maps, encoder);
    putGru(shapes, "decoder", encoder, decoder);
    shapes.put("hidden.weight", List.of(linear, decoder));
    shapes.put("hidden.bias", List.of(linear));
    shapes.put("output.weight", List.of(outputs, linear));
    shapes.put("output.bias", List.of(outputs));
    return Collections.unmodifiableMap(shapes);
  }

  /** How many numbers training fits. */
  public long parameters() {
    return tensors().values().stream()
        .mapToLong(shape -> shape.stream().mapToLong(n -> n).reduce(1, (a, b) -> a * b))
        .sum();
  }

  /** Refuses weights that lack a tensor or have one of another shape. Others are ignored. */
  public void check(Map<String, Tensor> weights) {
    tensors()
        .forEach(
            (name, shape) -> {
              Tensor tensor = weights.get(name);
              if (tensor == null || !tensor.shape().equals(shape)) {
                throw new RefusedException(
                    "the model's %s is %s where the network needs %s; train it again",
                    name, tensor == null ? "missing" : tensor.shape(), shape);
              }
            });
  }

  private static void putGru(Map<String, List<Integer>> shapes, String name, int in, int units) {
    shapes.put(name + ".weight_ih", List.of(3 * units, in));
    shapes.put(name + ".weight_hh", List.of(3 * units, units));
    shapes.put(name + ".bias_ih", List.of(3 * units));
    shapes.put(name + ".bias_hh", List.of(3 * units));
  }
}
