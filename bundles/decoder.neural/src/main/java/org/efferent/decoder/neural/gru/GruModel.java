package org.efferent.decoder.neural.gru;

import static org.efferent.api.training.Parameters.ANY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.decoder.neural.recipe.SmoothedLinear;

/**
 * One of a decoder's models.
 *
 * @param outputs the names that it owns, in the order of its logits
 * @param shape its network's sizes
 * @param weights its network's tensors
 * @param streams whether the network learnt to carry its state
 * @param share the network's part in a decision, from 0 to 1
 * @param linear gives the rest; present if there is any
 */
record GruModel(
    List<String> outputs,
    GruShape shape,
    Map<String, Tensor> weights,
    boolean streams,
    float share,
    Optional<SmoothedLinear> linear) {

  /** The models that a file holds, which own each of its outputs once. */
  static List<GruModel> loadAll(Parameters fitted, int inputs) {
    List<GruModel> members = new ArrayList<>();
    while (members.size() < TargetAssignment.MAX_MODELS
        && fitted.tensors().containsKey(prefix(members.size()) + "outputs")) {
      members.add(load(fitted, prefix(members.size()), inputs));
    }
    List<String> owned = members.stream().flatMap(m -> m.outputs.stream()).sorted().toList();
    if (!owned.equals(fitted.truth().names().stream().sorted().toList())) {
      throw damaged();
    }
    return members;
  }

  /** The parameters with this model as the one of that index, from zero. */
  Parameters addTo(Parameters parameters, int index) {
    Map<String, Tensor> own = new TreeMap<>(weights);
    float[] columns = new float[outputs.size()];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = parameters.truth().names().indexOf(outputs.get(k));
    }
    own.put("outputs", Tensor.of(columns));
    own.put("streams", Tensor.of(streams ? 1f : 0f));
    own.put("share", Tensor.of(share));
    linear.ifPresent(
        model -> {
          own.put("ridge.weight", model.weight());
          own.put("ridge.bias", model.bias());
          own.put("ridge.smoothing", Tensor.of(model.frames()));
        });
    Map<String, Tensor> all = new TreeMap<>(parameters.tensors());
    own.forEach((name, tensor) -> all.put(prefix(index) + name, tensor));
    return new Parameters(parameters.truth(), all, parameters.texts());
  }

  private static GruModel load(Parameters fitted, String prefix, int inputs) {
    List<String> names = fitted.truth().names();
    List<String> outputs = new ArrayList<>();
    for (float column : fitted.tensor(prefix + "outputs", ANY).values()) {
      if (!(column >= 0 && column < names.size())) {
        throw damaged();
      }
      outputs.add(names.get((int) column));
    }
    GruShape shape =
        new GruShape(
            inputs,
            fitted.tensor(prefix + "conv.bias", ANY).values().length,
            fitted.tensor(prefix + "encoder.bias_hh", ANY).values().length / 3,
            fitted.tensor(prefix + "decoder.bias_hh", ANY).values().length / 3,
            fitted.tensor(prefix + "hidden.bias", ANY).values().length,
            outputs.size());
    Map<String, Tensor> weights = new TreeMap<>();
    shape
        .tensors()
        .forEach(
            (name, sizes) ->
                weights.put(
                    name, fitted.tensor(prefix + name, sizes.stream().mapToInt(n -> n).toArray())));
    float share = fitted.tensor(prefix + "share", 1).values()[0];
    if (!(share >= 0 && share <= 1)) {
      throw damaged();
    }
    Optional<SmoothedLinear> linear =
        share == 1
            ? Optional.empty()
            : Optional.of(
                new SmoothedLinear(
                    fitted.tensor(prefix + "ridge.weight", outputs.size(), inputs),
                    fitted.tensor(prefix + "ridge.bias", outputs.size()),
                    fitted.tensor(prefix + "ridge.smoothing", 1).values()[0]));
    boolean streams = fitted.tensor(prefix + "streams", 1).values()[0] == 1;
    return new GruModel(outputs, shape, weights, streams, share, linear);
  }

  private static String prefix(int index) {
    return "model" + (index + 1) + ".";
  }

  private static RefusedException damaged() {
    return new RefusedException("the model's networks do not match its outputs; train it again");
  }
}
