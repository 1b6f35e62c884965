package org.efferent.api.training;

import java.util.Arrays;
import java.util.List;

/**
 * Fitted numbers. Nobody changes the values once it is made.
 *
 * @param shape the size of each dimension
 * @param values in row-major order
 */
public record Tensor(List<Integer> shape, float[] values) {

  /** Checks that the values fill the shape. */
  public Tensor {
    shape = List.copyOf(shape);
    double size =
        shape.stream().mapToDouble(n -> n < 0 ? Double.NaN : n).reduce(1, (a, b) -> a * b);
    if (size != values.length) {
      throw new IllegalArgumentException(values.length + " values do not fill the shape " + shape);
    }
  }

  /** A vector. */
  public static Tensor of(float... values) {
    return new Tensor(List.of(values.length), values);
  }

  /** A matrix, from rows of equal length. */
  public static Tensor of(float[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    float[] values = new float[rows.length * columns];
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(rows[r], 0, values, r * columns, columns);
    }
    return new Tensor(List.of(rows.length, columns), values);
  }

  /** A copy, cut along the first dimension. */
  public float[][] rows() {
    float[][] rows = new float[shape.get(0)][];
    int columns = values.length / Math.max(1, rows.length);
    Arrays.setAll(rows, r -> Arrays.copyOfRange(values, r * columns, (r + 1) * columns));
    return rows;
  }
}
