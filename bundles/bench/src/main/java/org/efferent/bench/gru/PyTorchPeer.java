package org.efferent.bench.gru;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv1d;
import ai.djl.nn.core.Linear;
import ai.djl.pytorch.jni.JniUtils;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.wrap.djl.Djl;

/** The network in PyTorch, with one native call a layer and no gradients. */
final class PyTorchPeer implements GruRuntime {
  private final PaddedInput history;
  private final NDManager arrays;
  private final Map<String, NDArray> weights = new HashMap<>();
  private final NDArray input;
  private final Gru encoder;
  private final Gru decoder;
  private final int threadsBefore;
  private NDManager scratch;

  PyTorchPeer(RandomNetwork network) {
    history = new PaddedInput(network);
    arrays = Djl.pytorch().newBaseManager(Device.cpu());
    threadsBefore = JniUtils.getNumThreads();
    JniUtils.setNumThreads(1);
    JniUtils.setGradMode(false);
    network
        .weights()
        .forEach(
            (name, tensor) -> {
              Shape shape = new Shape(tensor.shape().stream().mapToLong(n -> n).toArray());
              // A copy that PyTorch makes itself has the alignment that its kernels like.
              weights.put(name, arrays.create(tensor.values(), shape).duplicate());
            });
    input = arrays.create(history.bytes(), new Shape(history.shape()), DataType.FLOAT32);
    GruShape shape = network.shape();
    encoder = gru("encoder", shape.encoder());
    decoder = gru("decoder", shape.decoder());
    scratch = arrays.newSubManager();
  }

  @Override
  public float[] decide(float[] frame) {
    history.setNewest(frame);
    NDArray maps = Conv1d.conv1d(input, weight("conv.weight"), weight("conv.bias")).head();
    // Each result joins its input's manager, so all that follow are freed with this one.
    maps.attach(scratch);
    NDArray steps = Activation.relu(maps).transpose(2, 0, 1);
    NDArray last = decoder.run(encoder.run(steps).head()).get(1);
    return linear("output", Activation.relu(linear("hidden", last))).toFloatArray();
  }

  @Override
  public void advance() {
    scratch.close();
    scratch = arrays.newSubManager();
    history.shift();
  }

  @Override
  public void close() {
    arrays.close();
    JniUtils.setNumThreads(threadsBefore);
  }

  private NDArray linear(String layer, NDArray in) {
    return Linear.linear(in, weight(layer + ".weight"), weight(layer + ".bias")).head();
  }

  private Gru gru(String layer, int units) {
    return new Gru(
        arrays.zeros(new Shape(1, 1, units)),
        new NDList(
            Stream.of(".weight_ih", ".weight_hh", ".bias_ih", ".bias_hh")
                .map(name -> weight(layer + name))
                .toList()));
  }

  private NDArray weight(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }

  /** PyTorch's own operator for a whole sequence. */
  private record Gru(NDArray start, NDList parameters) {
    /** The state at every step, and the last. */
    NDList run(NDArray steps) {
      return steps
          .getNDArrayInternal()
          .gru(steps, start, parameters, true, 1, 0, false, false, false);
    }
  }
}
