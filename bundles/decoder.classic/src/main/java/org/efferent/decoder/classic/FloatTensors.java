package org.efferent.decoder.classic;

import java.util.List;
import org.efferent.api.training.Tensor;

/** Rounds fitted numbers for the model file. */
public final class FloatTensors {
  private FloatTensors() {}

  /** A vector. */
  public static Tensor of(double[] values) {
    return Tensor.of(of(new double[][] {values}, values.length).values());
  }

  /** A matrix of so many columns, which may have no rows. */
  public static Tensor of(double[][] rows, int columns) {
    float[] values = new float[rows.length * columns];
    for (int i = 0; i < values.length; i++) {
      values[i] = FeatureDecoding.saturated(rows[i / columns][i % columns]);
    }
    return new Tensor(List.of(rows.length, columns), values);
  }
}
