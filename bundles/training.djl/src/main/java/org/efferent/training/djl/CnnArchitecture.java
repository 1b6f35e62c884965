package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;
import java.util.List;
import org.efferent.decoder.neural.inference.CnnShape;
import org.osgi.service.component.annotations.Component;

/**
 * A convolution and two dense layers, each with batch norm and ReLU, giving logits [batch,
 * outputs]. The input {@code frames} is [batch, height, width, channels].
 */
@Component
public final class CnnArchitecture implements Architecture {
  /** The share of a running statistic that a step keeps. */
  private static final float MOMENTUM = 0.9f;

  @Override
  public String name() {
    return "cnn";
  }

  @Override
  public NDArray forward(ForwardPass pass) {
    NDArray images = pass.input("frames").transpose(0, 3, 1, 2);
    NDArray maps = activate(pass, "conv", Conv2d.conv2d(images, pass.weight("conv.weight")).head());
    NDArray units = maps.reshape(maps.size(0), -1);
    for (String layer : List.of("first", "second")) {
      units =
          pass.drop(
              activate(pass, layer, Linear.linear(units, pass.weight(layer + ".weight")).head()));
    }
    return pass.linear("output", units);
  }

  private static NDArray activate(ForwardPass pass, String layer, NDArray sums) {
    return Activation.relu(
        BatchNorm.batchNorm(
                sums,
                pass.weight(layer + ".norm.running_mean"),
                pass.weight(layer + ".norm.running_var"),
                pass.weight(layer + ".norm.weight"),
                pass.weight(layer + ".norm.bias"),
                1,
                MOMENTUM,
                CnnShape.EPSILON,
                pass.training())
            .head());
  }
}
