package org.efferent.bench.gru;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruShape;

/**
 * An untrained network, which costs as much to run as a trained one.
 *
 * @param weights by PyTorch's names
 * @param frames how many a decision sees
 */
public record RandomNetwork(GruShape shape, Map<String, Tensor> weights, int frames) {

  /**
   * Weights that keep a signal's size from layer to layer, so that the outputs follow the input.
   */
  static RandomNetwork seeded(GruShape shape, int frames, long seed) {
    Random random = new Random(seed);
    Map<String, Tensor> weights = new LinkedHashMap<>();
    shape.tensors().forEach((name, sizes) -> weights.put(name, tensor(sizes, random)));
    return new RandomNetwork(shape, weights, frames);
  }

  /** The GRU decoder's default sizes, for five fingers and a second of frames. */
  public static RandomNetwork shipped(int inputs) {
    return seeded(new GruShape(inputs, 256, 256, 448, 192, 5), 50, 1);
  }

  Tensor weight(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }

  private static Tensor tensor(List<Integer> sizes, Random random) {
    float[] values = new float[sizes.stream().reduce(1, (a, b) -> a * b)];
    double bound = sizes.size() == 1 ? 0.1 : Math.sqrt(3.0 * sizes.get(0) / values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (bound * (2 * random.nextFloat() - 1));
    }
    return new Tensor(sizes, values);
  }
}
