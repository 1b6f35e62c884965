package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.Dropout;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.efferent.api.training.Tensor;

/**
 * One batch's way through a network. An array belongs to the first operand that made it, so all
 * that derives from an input is freed with the batch; never compute from a weight first.
 *
 * @param arrays frees this batch's arrays
 * @param inputs by name
 * @param weights by PyTorch's names
 * @param carried what a recurrent network kept from the batch before
 * @param training whether a gradient step follows
 * @param dropout the share of units to drop if so
 */
record ForwardPass(
    NDManager arrays,
    Map<String, Tensor> inputs,
    Map<String, NDArray> weights,
    Map<String, Tensor> carried,
    boolean training,
    float dropout) {

  NDArray input(String name) {
    return DjlTensors.toArray(Objects.requireNonNull(inputs.get(name), name), arrays);
  }

  NDArray weight(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }

  /** A recurrent layer's weights, in the order that PyTorch takes them. */
  NDList recurrent(String layer) {
    return new NDList(
        Stream.of(".weight_ih", ".weight_hh", ".bias_ih", ".bias_hh")
            .map(part -> weight(layer + part))
            .toList());
  }

  NDArray linear(String layer, NDArray input) {
    return Linear.linear(input, weight(layer + ".weight"), weight(layer + ".bias")).head();
  }

  NDArray drop(NDArray input) {
    return Dropout.dropout(input, dropout, training).head();
  }
}
