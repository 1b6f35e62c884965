package org.efferent.decoder.neural.inference;

import java.util.Arrays;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** A bidirectional LSTM over one sequence at a time. It allocates nothing once it is made. */
public final class LstmRunner {
  private final LstmShape shape;
  private final Kernels kernels;
  private final Direction forward;
  private final Direction backward;
  private final Linear output;
  private final Linear none;
  private final float[] gates;
  private final float[] recurrent;
  private final float[] cell;
  private final float[] state;
  private final float[] finalStates;
  private final float[] noneLogit = new float[1];

  /** Copies the weights, or refuses any that do not have the shape's sizes. */
  public LstmRunner(LstmShape shape, Parameters weights, Kernels kernels) {
    this.shape = shape;
    this.kernels = kernels;
    shape
        .tensors()
        .forEach((name, sizes) -> weights.tensor(name, sizes.stream().mapToInt(n -> n).toArray()));
    forward = direction(weights, "forward", kernels);
    backward = direction(weights, "backward", kernels);
    output = linear(weights, "output", "", kernels);
    none = linear(weights, "none", "", kernels);
    gates = new float[4 * shape.units()];
    recurrent = new float[gates.length];
    cell = new float[shape.units()];
    state = new float[shape.units()];
    finalStates = new float[2 * shape.units()];
  }

  /** Writes the {@link LstmShape#logits} for a sequence of [steps][features]. */
  public void decide(float[][] sequence, float[] logits) {
    run(forward, sequence, 0, 1);
    System.arraycopy(state, 0, finalStates, 0, state.length);
    run(backward, sequence, sequence.length - 1, -1);
    System.arraycopy(state, 0, finalStates, state.length, state.length);
    output.apply(finalStates, logits);
    none.apply(finalStates, noneLogit);
    logits[shape.classes()] = noneLogit[0];
  }

  private void run(Direction direction, float[][] sequence, int first, int stride) {
    int units = state.length;
    Arrays.fill(cell, 0);
    Arrays.fill(state, 0);
    for (int t = first; t >= 0 && t < sequence.length; t += stride) {
      direction.input().apply(sequence[t], gates);
      direction.recurrent().apply(state, recurrent);
      for (int i = 0; i < gates.length; i++) {
        gates[i] += recurrent[i];
      }
      kernels.sigmoid(gates, 0, 2 * units);
      kernels.tanh(gates, 2 * units, 3 * units);
      kernels.sigmoid(gates, 3 * units, 4 * units);
      for (int i = 0; i < units; i++) {
        cell[i] = gates[units + i] * cell[i] + gates[i] * gates[2 * units + i];
        state[i] = cell[i];
      }
      kernels.tanh(state, 0, units);
      for (int i = 0; i < units; i++) {
        state[i] *= gates[3 * units + i];
      }
    }
  }

  private static Direction direction(Parameters weights, String name, Kernels kernels) {
    return new Direction(
        linear(weights, name, "_ih", kernels), linear(weights, name, "_hh", kernels));
  }

  private static Linear linear(Parameters weights, String layer, String part, Kernels kernels) {
    Tensor weight = weights.tensor(layer + ".weight" + part, Parameters.ANY, Parameters.ANY);
    return new Linear(weight, weights.tensor(layer + ".bias" + part, Parameters.ANY), kernels);
  }

  private record Direction(Linear input, Linear recurrent) {}
}
