package org.efferent.decoder.neural.learning;

import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.jspecify.annotations.Nullable;

/** The service that takes gradient steps. What to step on, and how far, is the decoder's choice. */
public interface Gradients {
  /**
   * Starts a descent once every other in this process is closed, or refuses with a reason.
   *
   * @param weights where to start, by PyTorch's names and layouts; they set the layers' sizes. One
   *     whose name holds {@code .running_} is a statistic, which the network itself updates.
   * @param progress hears of any wait, and may end it by throwing
   */
  Descent open(Objective objective, Map<String, Tensor> weights, Progress progress);

  /** The service that a decoder was given, or a refusal if none is installed. */
  static Gradients require(@Nullable Gradients trainer) {
    if (trainer == null) {
      throw new RefusedException(
          "this installation runs networks but cannot train them; train on one that has the"
              + " bundle org.efferent.training.djl, and copy the model here");
    }
    return trainer;
  }
}
