package org.efferent.decoder.neural.inference;

/** A linear layer for many vectors at once, which fetches each weight from memory only once. */
public interface BatchLinear {

  /** The length that an output array must have: the layer's outputs, and then any padding. */
  int paddedOutputs();

  /** Sets each output from one index up to another to weight times that input, plus the bias. */
  void apply(float[][] inputs, float[][] outputs, int from, int to);
}
