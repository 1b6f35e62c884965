package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruShape;
import org.osgi.service.component.annotations.Component;

/**
 * A causal convolution, two GRUs and two linear layers, giving logits [lanes, steps, outputs].
 *
 * <p>The input {@code frames} is [lanes, 2 + steps, features], with the convolution's two earlier
 * frames first. {@code carry} is [lanes, 1]: 1 where a lane goes on from the state that the last
 * batch left, and 0 where it starts afresh.
 */
@Component
public final class GruArchitecture implements Architecture {
  @Override
  public String name() {
    return "gru";
  }

  @Override
  public NDArray forward(ForwardPass pass) {
    NDArray maps = convolve(pass, pass.input("frames").transpose(1, 0, 2));
    NDArray encoded = gru(pass, "encoder", Activation.relu(maps));
    NDArray decoded = gru(pass, "decoder", encoded);
    NDArray hidden = Activation.relu(pass.linear("hidden", pass.drop(decoded)));
    return pass.linear("output", pass.drop(hidden)).transpose(1, 0, 2);
  }

  /**
   * A dense layer on neighbouring frames laid side by side. On a batch with some numbers of
   * features, such as 30, the Conv1d of PyTorch 2.7.1 gives wrong sums with AVX-512, and now and
   * then NaN.
   */
  private static NDArray convolve(ForwardPass pass, NDArray frames) {
    long steps = frames.size(0) - GruShape.KERNEL + 1;
    NDList taps = new NDList();
    for (int tap = 0; tap < GruShape.KERNEL; tap++) {
      taps.add(frames.get("{}:{}", tap, tap + steps));
    }
    NDArray kernel = pass.weight("conv.weight").transpose(0, 2, 1);
    kernel.attach(pass.arrays());
    return Linear.linear(
            NDArrays.concat(taps, 2), kernel.reshape(kernel.size(0), -1), pass.weight("conv.bias"))
        .head();
  }

  /** Runs a layer over [steps, lanes, features], the layout that PyTorch need not copy. */
  private static NDArray gru(ForwardPass pass, String layer, NDArray input) {
    NDList weights = pass.recurrent(layer);
    Tensor before = pass.carried().get(layer);
    NDArray state =
        before == null
            ? pass.arrays().zeros(new Shape(1, input.size(1), weights.get(1).size(1)))
            : DjlTensors.toArray(before, pass.arrays()).mul(pass.input("carry"));
    NDList result =
        input
            .getNDArrayInternal()
            .gru(input, state, weights, true, 1, 0, pass.training(), false, false);
    pass.carried().put(layer, DjlTensors.of(result.get(1)));
    return result.head();
  }
}
