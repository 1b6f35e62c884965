package org.efferent.decoder.neural.inference;

/** A matrix for products with one vector, on one thread at a time. */
public interface WeightRows {

  /** Adds each row, times its factor, to the sums. A row whose factor is zero is never read. */
  void addTo(float[] sums, float[] factors);
}
