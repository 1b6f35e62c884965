package org.efferent.decoder.neural.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sizes of a bidirectional LSTM whose two final states feed a linear layer. That gives a logit
 * for each class, and a last one for movement that is none of them.
 *
 * @param steps in a sequence
 * @param features values in a step
 * @param units in each direction
 * @param classes logits, without the last
 */
public record LstmShape(int steps, int features, int units, int classes) {
  /** The logits, with the one for no class. */
  public int logits() {
    return classes + 1;
  }

  /** The shape of each tensor, in PyTorch's layouts: gates i, f, g and o, one after another. */
  public Map<String, List<Integer>> tensors() {
    Map<String, List<Integer>> shapes = new LinkedHashMap<>();
    for (String direction : List.of("forward", "backward")) {
      shapes.put(direction + ".weight_ih", List.of(4 * units, features));
      shapes.put(direction + ".weight_hh", List.of(4 * units, units));
      shapes.put(direction + ".bias_ih", List.of(4 * units));
      shapes.put(direction + ".bias_hh", List.of(4 * units));
    }
    shapes.put("output.weight", List.of(classes, 2 * units));
    shapes.put("output.bias", List.of(classes));
    shapes.put("none.weight", List.of(1, 2 * units));
    shapes.put("none.bias", List.of(1));
    return Collections.unmodifiableMap(shapes);
  }
}
