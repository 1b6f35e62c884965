package org.efferent.decoder.neural.inference;

import static org.efferent.api.training.Parameters.ANY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Runs dense layers with ReLU and a last linear one, for one thread at a time. */
public final class MlpRunner {
  private final Linear[] hidden;
  private final float[][] units;
  private final Linear output;

  /** Copies as many layers as the model has, or refuses any that misfit. */
  public MlpRunner(int inputs, Parameters weights, Kernels kernels) {
    List<Linear> layers = new ArrayList<>();
    List<float[]> results = new ArrayList<>();
    int width = inputs;
    for (int i = 0; weights.tensors().containsKey(layer(i) + ".bias"); i++) {
      Tensor bias = weights.tensor(layer(i) + ".bias", ANY);
      int size = bias.values().length;
      layers.add(new Linear(weights.tensor(layer(i) + ".weight", size, width), bias, kernels));
      results.add(new float[size]);
      width = size;
    }
    hidden = layers.toArray(Linear[]::new);
    units = results.toArray(float[][]::new);
    int outputs = weights.truth().width();
    output =
        new Linear(
            weights.tensor("output.weight", outputs, width),
            weights.tensor("output.bias", outputs),
            kernels);
  }

  /** The name of a hidden layer, counted from zero. */
  public static String layer(int index) {
    return "hidden" + (index + 1);
  }

  /** The shape of each tensor, by PyTorch's names and layouts. */
  public static Map<String, List<Integer>> tensors(int inputs, int layers, int units, int outputs) {
    Map<String, List<Integer>> shapes = new LinkedHashMap<>();
    for (int i = 0; i < layers; i++) {
      shapes.put(layer(i) + ".weight", List.of(units, i == 0 ? inputs : units));
      shapes.put(layer(i) + ".bias", List.of(units));
    }
    shapes.put("output.weight", List.of(outputs, units));
    shapes.put("output.bias", List.of(outputs));
    return shapes;
  }

  /** Writes the logits for a frame. */
  public void decide(float[] frame, float[] logits) {
    float[] values = frame;
    for (int i = 0; i < hidden.length; i++) {
      hidden[i].apply(values, units[i]);
      values = CnnRunner.rectified(units[i]);
    }
    output.apply(values, logits);
  }
}
