package org.efferent.decoder.classic.hybrid;

/** Steps a layer down its gradient, with weight decay (Loshchilov and Hutter's AdamW). */
final class Adam {
  private static final float MEAN_RATE = 0.1f;
  private static final float POWER_RATE = 0.01f;
  private static final float DECAY = 0.1f;
  private static final float FLOOR = 1e-6f;

  /** Keeps an idle unit's averages out of the subnormal floats, which are very slow. */
  private static final float TRICKLE = 1e-15f;

  /** The sum of the gradients since the last step. */
  final AffineLayer gradient;

  private final AffineLayer layer;
  private final AffineLayer means;
  private final AffineLayer powers;

  Adam(AffineLayer layer) {
    this.layer = layer;
    gradient = new AffineLayer(layer.inputs(), layer.biases().length);
    means = new AffineLayer(layer.inputs(), layer.biases().length);
    powers = new AffineLayer(layer.inputs(), layer.biases().length);
  }

  void step(float rate) {
    for (int i = 0; i < layer.rows.length; i++) {
      step(rate, layer.rows[i], gradient.rows[i], means.rows[i], powers.rows[i]);
    }
    gradient.clear();
  }

  private static void step(float rate, float[] row, float[] slope, float[] mean, float[] power) {
    for (int j = 0; j < row.length; j++) {
      mean[j] += MEAN_RATE * (slope[j] - mean[j]) + TRICKLE;
      power[j] += POWER_RATE * (slope[j] * slope[j] - power[j]) + TRICKLE;
    }
    for (int j = 0; j < row.length; j++) {
      row[j] -= rate * (mean[j] / ((float) Math.sqrt(power[j]) + FLOOR) + DECAY * row[j]);
    }
  }
}
