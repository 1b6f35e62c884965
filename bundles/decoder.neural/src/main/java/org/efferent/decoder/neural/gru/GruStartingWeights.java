package org.efferent.decoder.neural.gru;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruShape;

/** Where a network's training starts. */
final class GruStartingWeights {
  private static final double MOST_UPDATE_BIAS = 2.5;

  private GruStartingWeights() {}

  /** Random weights under which a signal neither fades nor swells from layer to layer. */
  static Map<String, Tensor> random(GruShape shape, SplittableRandom random) {
    Map<String, Tensor> weights = new TreeMap<>();
    shape.tensors().forEach((name, sizes) -> weights.put(name, draw(name, sizes, random)));
    return weights;
  }

  /** An earlier model's weights, and the fresh ones for any output that is new. */
  static Map<String, Tensor> from(
      GruModel earlier, List<String> outputs, Map<String, Tensor> fresh) {
    Map<String, Tensor> weights = new TreeMap<>(earlier.weights());
    fresh.forEach(
        (name, tensor) -> {
          Tensor before = weights.getOrDefault(name, tensor);
          if (name.startsWith("output.") && before.rows()[0].length == tensor.rows()[0].length) {
            float[][] rows = tensor.rows();
            for (int k = 0; k < earlier.outputs().size(); k++) {
              rows[outputs.indexOf(earlier.outputs().get(k))] = before.rows()[k];
            }
            weights.put(name, new Tensor(tensor.shape(), Tensor.of(rows).values()));
          } else if (!before.shape().equals(tensor.shape())) {
            throw new RefusedException(
                "the earlier model's layers have other sizes; set them back, or train without --from");
          }
        });
    return weights;
  }

  private static Tensor draw(String name, List<Integer> sizes, SplittableRandom random) {
    float[] values = new float[sizes.stream().reduce(1, (a, b) -> a * b)];
    if (name.endsWith("bias_hh")) {
      // Update gates that lean towards keeping the state give units memories of many lengths.
      for (int i = values.length / 3; i < 2 * values.length / 3; i++) {
        values[i] = (float) random.nextDouble(MOST_UPDATE_BIAS);
      }
    } else if (name.contains("weight")) {
      double bound = Math.sqrt(gain(name) * sizes.get(0) / values.length);
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) random.nextDouble(-bound, bound);
      }
    }
    return new Tensor(sizes, values);
  }

  private static double gain(String name) {
    return switch (name) {
      case "conv.weight", "hidden.weight" -> 6;
      case "encoder.weight_ih", "decoder.weight_ih" -> 3;
      default -> 1;
    };
  }
}
