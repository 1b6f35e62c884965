package org.efferent.decoder.neural.inference;

import java.util.Arrays;
import org.efferent.api.RefusedException;

/**
 * Keeps every window that has begun and not ended. Window w ends w frames after the one that is
 * due, so each frame moves it to w - 1, and the last is always about to begin. Windows that would
 * have begun before the first frame have zero states then, and so equal the one that did begin
 * there.
 */
final class WindowedGru implements GruRunner {
  private final int frames;
  private final CausalConvolution convolution;
  private final Linear encoderInput;
  private final Layer encoder;
  private final BatchLinear decoderInput;
  private final Layer decoder;
  private final OutputHead head;
  private final float[] encoderGates;
  private final float[][] decoderGates;
  private boolean advanced;

  WindowedGru(GruWeights weights, int frames, Kernels kernels) {
    if (frames < 1) {
      throw new RefusedException("the window holds no frame; make it at least one step long");
    }
    this.frames = frames;
    convolution =
        new CausalConvolution(weights.get("conv.weight"), weights.get("conv.bias"), kernels);
    encoderInput = weights.linear("encoder", "_ih", kernels);
    encoder = new Layer(weights, "encoder", weights.shape().encoder(), frames, kernels);
    decoderInput = weights.batch("decoder", "_ih", frames, kernels);
    decoder = new Layer(weights, "decoder", weights.shape().decoder(), frames, kernels);
    head = new OutputHead(weights, kernels);
    encoderGates = new float[3 * weights.shape().encoder()];
    decoderGates = new float[frames][decoderInput.paddedOutputs()];
    reset();
  }

  @Override
  public void decide(float[] frame, float[] logits) {
    advance();
    convolution.accept(frame);
    encoderInput.apply(convolution.maps(frames - 1), encoderGates);
    encoder.finish(encoderGates);
    decoderInput.apply(encoder.states, decoderGates, 0, 1);
    decoder.finish(decoderGates[0]);
    head.apply(decoder.states[0], logits);
    advanced = false;
  }

  @Override
  public void advance() {
    if (advanced) {
      return;
    }
    for (int window = 1; window < frames; window++) {
      // All windows share the due one's gates, but for the two that see the padding.
      int olderFrames = frames - 1 - window;
      if (olderFrames < CausalConvolution.PAST) {
        encoderInput.apply(convolution.maps(olderFrames), encoderGates);
      }
      encoder.step(window, encoderGates);
    }
    convolution.advance();
    encoder.project();
    decoderInput.apply(encoder.states, decoderGates, 0, frames - 1);
    for (int window = 1; window < frames; window++) {
      decoder.step(window, decoderGates[window - 1]);
    }
    decoder.project();
    advanced = true;
  }

  @Override
  public void reset() {
    convolution.reset();
    encoder.reset();
    decoder.reset();
    advanced = true;
  }

  /** One GRU's state in each window, and that state's projection. */
  private static final class Layer {
    final float[][] states;
    private final Kernels kernels;
    private final BatchLinear fromState;
    private final float[] bias;
    private final float[][] recurrent;

    Layer(GruWeights weights, String name, int units, int frames, Kernels kernels) {
      this.kernels = kernels;
      fromState = weights.batch(name, "_hh", frames, kernels);
      bias = weights.get(name + ".bias_hh").values();
      states = new float[frames][units];
      recurrent = new float[frames][fromState.paddedOutputs()];
    }

    void finish(float[] input) {
      kernels.gru(input, recurrent[0], states[0], states[0]);
    }

    void step(int window, float[] input) {
      kernels.gru(input, recurrent[window], states[window], states[window - 1]);
    }

    void project() {
      fromState.apply(states, recurrent, 0, states.length - 1);
      begin(states.length - 1);
    }

    void reset() {
      for (int window = 0; window < states.length; window++) {
        begin(window);
      }
    }

    private void begin(int window) {
      Arrays.fill(states[window], 0);
      System.arraycopy(bias, 0, recurrent[window], 0, bias.length);
    }
  }
}
