package org.efferent.decoder.neural.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Where a network's training starts. */
public final class StartingWeights {
  private StartingWeights() {}

  /** Uniform within one over the root of a unit's inputs, as in PyTorch. */
  public static Map<String, Tensor> random(
      Map<String, List<Integer>> shapes, SplittableRandom random) {
    Map<String, Tensor> weights = new TreeMap<>();
    shapes.forEach((name, sizes) -> weights.put(name, draw(name, sizes, random)));
    return weights;
  }

  /**
   * An earlier model's body, and its head's rows for the outputs that remain. The rest is fresh.
   */
  public static Map<String, Tensor> from(
      Parameters earlier, Signal output, Map<String, Tensor> fresh) {
    Map<String, Tensor> weights = new TreeMap<>();
    fresh.forEach(
        (name, tensor) ->
            weights.put(
                name,
                name.startsWith("output.")
                    ? head(earlier, name, output, tensor)
                    : body(earlier, name, tensor)));
    return weights;
  }

  private static Tensor body(Parameters earlier, String name, Tensor fresh) {
    Tensor kept = earlier.tensors().get(name);
    if (kept == null || !kept.shape().equals(fresh.shape())) {
      throw new RefusedException(
          "the earlier model's %s has another size; set the layers back, or train without --from",
          name);
    }
    return kept;
  }

  private static Tensor head(Parameters earlier, String name, Signal output, Tensor fresh) {
    int[] sizes = fresh.shape().stream().mapToInt(n -> n).toArray();
    sizes[0] = earlier.truth().width();
    float[][] kept = earlier.tensor(name, sizes).rows();
    float[][] rows = fresh.rows();
    for (int k = 0; k < rows.length; k++) {
      int before = earlier.truth().names().indexOf(output.names().get(k));
      if (before >= 0 && earlier.truth().kind() == output.kind()) {
        rows[k] = kept[before];
      }
    }
    return new Tensor(fresh.shape(), Tensor.of(rows).values());
  }

  private static Tensor draw(String name, List<Integer> sizes, SplittableRandom random) {
    float[] values = new float[sizes.stream().reduce(1, Math::multiplyExact)];
    if (sizes.size() > 1) {
      double bound = Math.sqrt((double) sizes.get(0) / values.length);
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) random.nextDouble(-bound, bound);
      }
    } else if (name.endsWith(".norm.weight") || name.endsWith(".running_var")) {
      Arrays.fill(values, 1);
    }
    return new Tensor(sizes, values);
  }
}
