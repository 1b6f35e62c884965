package org.efferent.decoder.neural.inference;

import java.util.Map;
import java.util.Objects;
import org.efferent.api.training.Tensor;

/** Tensors that are known to fit a shape. */
record GruWeights(GruShape shape, Map<String, Tensor> tensors) {
  GruWeights {
    shape.check(tensors);
  }

  Tensor get(String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  /** The layer whose tensors are named as in {@code encoder.weight_ih}, given that suffix. */
  Linear linear(String layer, String suffix, Kernels kernels) {
    return new Linear(get(layer + ".weight" + suffix), get(layer + ".bias" + suffix), kernels);
  }

  BatchLinear batch(String layer, String suffix, int vectors, Kernels kernels) {
    return kernels.batch(get(layer + ".weight" + suffix), get(layer + ".bias" + suffix), vectors);
  }
}
