package org.efferent.bench.gru;

import ai.djl.Model;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;

/**
 * ONNX Runtime working ahead as Efferent does: all frames but the newest beforehand, and one step
 * from that state when the newest comes. The window must hold at least three frames.
 */
final class SplitOnnxPeer implements GruRuntime {
  private final PaddedInput older;
  private final PaddedInput newest;
  private final Model ahead;
  private final Model step;
  private final NDList olderInput;
  private final NDArray newestInput;
  private final ParameterStore unused;
  private NDList states;
  private NDList stepInput;
  private NDList output = new NDList();
  private float[] frame = {};

  SplitOnnxPeer(RandomNetwork network) {
    older = new PaddedInput(network.shape().inputs(), network.frames() - 1);
    newest = new PaddedInput(network.shape().inputs(), 1);
    ahead = OnnxRuntimePeer.load(OnnxGraph.ofStates(network, older.shape()));
    step = OnnxRuntimePeer.load(OnnxGraph.fromStates(network, newest.shape()));
    olderInput = new NDList(OnnxRuntimePeer.share(older, ahead));
    newestInput = OnnxRuntimePeer.share(newest, step);
    unused = new ParameterStore(step.getNDManager(), false);
    states = ahead.getBlock().forward(unused, olderInput, false);
    stepInput = withStates(newestInput, states);
  }

  private static NDList withStates(NDArray frames, NDList states) {
    frames.setName("frames");
    states.get(0).setName("encoder.first");
    states.get(1).setName("decoder.first");
    return new NDList(frames).addAll(states);
  }

  @Override
  public float[] decide(float[] next) {
    frame = next;
    newest.setNewest(next);
    output = step.getBlock().forward(unused, stepInput, false);
    return output.head().toFloatArray();
  }

  @Override
  public void advance() {
    output.close();
    states.close();
    newest.shiftIntoPadding();
    older.shift();
    older.setNewest(frame);
    states = ahead.getBlock().forward(unused, olderInput, false);
    stepInput = withStates(newestInput, states);
  }

  @Override
  public void close() {
    step.close();
    ahead.close();
  }
}
