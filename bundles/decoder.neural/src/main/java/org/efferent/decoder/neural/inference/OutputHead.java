package org.efferent.decoder.neural.inference;

/** The two linear layers that turn the last state into logits. */
final class OutputHead {
  private final Linear hidden;
  private final Linear output;
  private final float[] units;

  OutputHead(GruWeights weights, Kernels kernels) {
    hidden = weights.linear("hidden", "", kernels);
    output = weights.linear("output", "", kernels);
    units = new float[weights.shape().linear()];
  }

  void apply(float[] state, float[] logits) {
    hidden.apply(state, units);
    for (int i = 0; i < units.length; i++) {
      units[i] = Math.max(0, units[i]);
    }
    output.apply(units, logits);
  }
}
