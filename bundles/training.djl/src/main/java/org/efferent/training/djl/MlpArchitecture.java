package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import org.efferent.decoder.neural.inference.MlpRunner;
import org.osgi.service.component.annotations.Component;

/**
 * Dense layers with ReLU, as many as there are weights for, giving logits [batch, outputs]. The
 * input {@code frames} is [batch, features].
 */
@Component
public final class MlpArchitecture implements Architecture {
  @Override
  public String name() {
    return "mlp";
  }

  @Override
  public NDArray forward(ForwardPass pass) {
    NDArray units = pass.input("frames");
    for (int i = 0; pass.weights().containsKey(MlpRunner.layer(i) + ".bias"); i++) {
      units = pass.drop(Activation.relu(pass.linear(MlpRunner.layer(i), units)));
    }
    return pass.linear("output", units);
  }
}
