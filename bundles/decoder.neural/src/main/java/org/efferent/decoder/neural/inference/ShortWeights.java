package org.efferent.decoder.neural.inference;

import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.training.Tensor;

/**
 * Weights that need only the upper 16 bits of a float, which is the bfloat16 format. They are
 * stored as floats; the kernels see for themselves that half of each is empty, and leave it out.
 */
public final class ShortWeights {
  static final int KEPT_BITS = 0xFFFF0000;

  private ShortWeights() {}

  /** A network's tensors, each value rounded to the nearest such weight. */
  public static Map<String, Tensor> rounded(Map<String, Tensor> weights) {
    Map<String, Tensor> rounded = new LinkedHashMap<>();
    weights.forEach((name, tensor) -> rounded.put(name, rounded(tensor)));
    return rounded;
  }

  static Tensor rounded(Tensor tensor) {
    float[] values = tensor.values().clone();
    for (int i = 0; i < values.length; i++) {
      int bits = Float.floatToIntBits(values[i]);
      values[i] = Float.intBitsToFloat((bits + 0x7FFF + ((bits >>> 16) & 1)) & KEPT_BITS);
    }
    return new Tensor(tensor.shape(), values);
  }
}
