package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import org.osgi.service.component.annotations.Component;

/**
 * A bidirectional LSTM and a linear layer, giving logits [batch, classes + 1]. The input {@code
 * sequences} is [batch, steps, features].
 *
 * <p>It is two one-way layers, because DJL's own bidirectional one corrupts native memory.
 */
@Component
public final class LstmArchitecture implements Architecture {
  @Override
  public String name() {
    return "lstm";
  }

  @Override
  public NDArray forward(ForwardPass pass) {
    NDArray steps = pass.input("sequences").transpose(1, 0, 2);
    NDArray forward = finalState(pass, "forward", steps);
    NDArray states = pass.drop(forward.concat(finalState(pass, "backward", steps.flip(0)), 1));
    return pass.linear("output", states).concat(pass.linear("none", states), 1);
  }

  private static NDArray finalState(ForwardPass pass, String layer, NDArray steps) {
    NDList weights = pass.recurrent(layer);
    Shape size = new Shape(1, steps.size(1), weights.get(1).size(1));
    NDList start = new NDList(pass.arrays().zeros(size), pass.arrays().zeros(size));
    return steps
        .getNDArrayInternal()
        .lstm(steps, start, weights, true, 1, 0, pass.training(), false, false)
        .get(1)
        .squeeze(0);
  }
}
