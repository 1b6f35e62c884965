package org.efferent.decoder.neural.inference;

import java.util.Arrays;

/** Carries one state from frame to frame. */
final class StreamingGru implements GruRunner {
  private final CausalConvolution convolution;
  private final Layer encoder;
  private final Layer decoder;
  private final OutputHead head;
  private boolean advanced;

  StreamingGru(GruWeights weights, Kernels kernels) {
    convolution =
        new CausalConvolution(weights.get("conv.weight"), weights.get("conv.bias"), kernels);
    encoder = new Layer(weights, "encoder", weights.shape().encoder(), kernels);
    decoder = new Layer(weights, "decoder", weights.shape().decoder(), kernels);
    head = new OutputHead(weights, kernels);
    reset();
  }

  @Override
  public void decide(float[] frame, float[] logits) {
    advance();
    convolution.accept(frame);
    head.apply(decoder.step(encoder.step(convolution.maps(CausalConvolution.PAST))), logits);
    advanced = false;
  }

  @Override
  public void advance() {
    if (!advanced) {
      convolution.advance();
      encoder.project();
      decoder.project();
      advanced = true;
    }
  }

  @Override
  public void reset() {
    convolution.reset();
    encoder.reset();
    decoder.reset();
    advanced = true;
  }

  private static final class Layer {
    private final Kernels kernels;
    private final Linear fromInput;
    private final Linear fromState;
    private final float[] input;
    private final float[] recurrent;
    private final float[] state;

    Layer(GruWeights weights, String name, int units, Kernels kernels) {
      this.kernels = kernels;
      fromInput = weights.linear(name, "_ih", kernels);
      fromState = weights.linear(name, "_hh", kernels);
      input = new float[3 * units];
      recurrent = new float[3 * units];
      state = new float[units];
    }

    float[] step(float[] values) {
      fromInput.apply(values, input);
      kernels.gru(input, recurrent, state, state);
      return state;
    }

    void project() {
      fromState.apply(state, recurrent);
    }

    void reset() {
      Arrays.fill(state, 0);
      project();
    }
  }
}
