package org.efferent.decoder.neural.learning;

import java.util.Map;
import org.efferent.api.training.Tensor;

/** One network being trained. The thread that opened it must be the one to use and close it. */
public interface Descent extends AutoCloseable {
  /** Takes a step, and returns the loss before it. */
  double step(Batch batch, double learningRate);

  /** The network's output, with no dropout. */
  Tensor predict(Map<String, Tensor> inputs);

  /** A copy of the weights as they are now. */
  Map<String, Tensor> weights();

  @Override
  void close();
}
