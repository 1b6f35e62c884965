package org.efferent.decoder.classic.hybrid;

/** The change of coordinates that turns a covariance into the identity. */
final class Whitening {
  private final float[][] upper;

  /** From the covariance's upper Cholesky factor. */
  Whitening(double[][] factor) {
    upper = new float[factor.length][factor.length];
    for (int i = 0; i < upper.length; i++) {
      for (int j = i; j < upper.length; j++) {
        upper[i][j] = (float) factor[i][j];
      }
    }
  }

  /** Whitens a frame in place. */
  void apply(float[] frame) {
    for (int i = 0; i < frame.length; i++) {
      float[] row = upper[i];
      float value = frame[i] / row[i];
      frame[i] = value;
      for (int j = i + 1; j < frame.length; j++) {
        frame[j] -= value * row[j];
      }
    }
  }

  /** Makes a layer that took whitened frames take the original ones, at no cost to a decision. */
  void foldInto(AffineLayer layer) {
    for (int i = upper.length - 1; i >= 0; i--) {
      float[] row = layer.rows[i];
      for (int j = i + 1; j < upper.length; j++) {
        AffineLayer.addScaled(row, -upper[i][j], layer.rows[j]);
      }
      for (int unit = 0; unit < row.length; unit++) {
        row[unit] /= upper[i][i];
      }
    }
  }
}
