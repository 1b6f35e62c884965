package org.efferent.bench.gru;

import ai.djl.Device;
import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.ParameterStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.efferent.wrap.djl.Djl;

/** The network in ONNX Runtime, fully optimised. With one thread it starts no pool to spin. */
final class OnnxRuntimePeer implements GruRuntime {
  private static final Map<String, String> OPTIONS =
      Map.of("interOpNumThreads", "1", "intraOpNumThreads", "1", "optLevel", "ALL_OPT");

  private final PaddedInput history;
  private final Model model;
  private final NDList input;
  private final ParameterStore unused;
  private NDList output;

  OnnxRuntimePeer(RandomNetwork network) {
    history = new PaddedInput(network);
    model = load(OnnxGraph.of(network, history.shape()));
    input = new NDList(share(history, model));
    unused = new ParameterStore(model.getNDManager(), false);
    output = new NDList();
  }

  static Model load(byte[] file) {
    Model model = Djl.onnxRuntime().newModel("gru", Device.cpu());
    try {
      model.load(new ByteArrayInputStream(file), OPTIONS);
      return model;
    } catch (IOException | MalformedModelException failed) {
      model.close();
      throw new IllegalStateException("ONNX Runtime does not load the network", failed);
    }
  }

  /** A tensor on the input's own memory. */
  static NDArray share(PaddedInput frames, Model model) {
    return model.getNDManager().create(frames.bytes(), new Shape(frames.shape()), DataType.FLOAT32);
  }

  @Override
  public float[] decide(float[] frame) {
    history.setNewest(frame);
    output = model.getBlock().forward(unused, input, false);
    return output.head().toFloatArray();
  }

  @Override
  public void advance() {
    output.close();
    history.shift();
  }

  @Override
  public void close() {
    model.close();
  }
}
