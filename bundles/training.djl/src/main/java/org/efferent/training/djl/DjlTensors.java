package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import org.efferent.api.training.Tensor;

/** Copies between Efferent's tensors and DJL's arrays. */
final class DjlTensors {
  private DjlTensors() {}

  static NDArray toArray(Tensor tensor, NDManager owner) {
    return owner.create(
        tensor.values(), new Shape(tensor.shape().stream().mapToLong(n -> n).toArray()));
  }

  static Tensor of(NDArray array) {
    return new Tensor(
        Arrays.stream(array.getShape().getShape()).mapToObj(Math::toIntExact).toList(),
        array.toFloatArray());
  }
}
