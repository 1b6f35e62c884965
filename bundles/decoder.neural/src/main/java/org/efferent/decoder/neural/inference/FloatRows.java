package org.efferent.decoder.neural.inference;

/** Rows of 32-bit weights. */
final class FloatRows implements WeightRows {
  private final Kernels kernels;
  private final ChosenRows<float[]> chosen;

  FloatRows(float[][] rows, Kernels kernels) {
    this.kernels = kernels;
    chosen = new ChosenRows<>(rows, new float[rows.length == 0 ? 0 : rows[0].length]);
  }

  @Override
  public void addTo(float[] sums, float[] factors) {
    int run = chosen.choose(factors);
    for (int first = 0; first < run; first++) {
      kernels.addFourRows(chosen.rows, chosen.factors, first, run, sums);
    }
  }
}
